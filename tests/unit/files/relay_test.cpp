#include "files/io/relay.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include "core/support/descriptor.hpp"
#include "files/io/input.hpp"

namespace ptolemaic {
namespace {

/// What comes out of a relay that is given `pieces`, and then finished or dropped.
std::string relayed(const std::vector<std::string>& pieces, bool finishes) {
  const auto [reading_end, writing_end] = open_pipe();
  {
    Output output(fmt::format("/dev/fd/{}", writing_end));
    Relay relay(output);
    for (const std::string& piece : pieces) relay.write(piece);
    if (finishes) relay.finish();
  }
  close(writing_end);
  return Input(open_descriptor(reading_end, "pipe"), "pipe", {}, [](const std::string& /*note*/) {})
      .take_text();
}

TEST(Relay, WritesEveryPieceInOrder) { EXPECT_EQ(relayed({"a", "b", "c"}, /*finishes=*/true), "abc"); }

// How far the relay's thread has come differs from round to round.
TEST(Relay, NeverWithdrawsWithoutItsFirstPiece) {
  for (int round = 0; round < 200; ++round) {
    ASSERT_THAT(relayed({"a", "b"}, /*finishes=*/false),
                testing::AnyOf(std::string{'a', withdrawal_mark}, std::string{'a', 'b', withdrawal_mark}));
  }
}

}  // namespace
}  // namespace ptolemaic
