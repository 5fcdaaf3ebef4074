#include <gmock/gmock.h>
#include <rapidjson/reader.h>

#include "files/artifact/instance_reader.hpp"
#include "files/io/json_writer.hpp"
#include "files/io/relay.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using testing::HasSubstr;

/// Gives its text in pieces of random length.
class Trickle final : public Source {
 public:
  Trickle(std::string text, std::size_t most) : text_(std::move(text)), most_(most) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count =
        text_.copy(buffer.data(), std::min<std::size_t>(buffer.size(), 1 + random_.below(most_)), at_);
    at_ += count;
    return count;
  }

 private:
  std::string text_;
  std::size_t most_;
  std::size_t at_ = 0;
  Random random_{1};
};

Artifact read_artifact(const std::string& text, std::size_t piece, const Passage& passage = {}) {
  InstanceReader reader(std::make_unique<Trickle>(text, piece), "f", {}, [](const std::string& /*note*/) {});
  std::optional<Artifact> artifact = reader.next(passage);
  if (!artifact || reader.has_more()) refuse("not one artifact");
  return std::move(*artifact);
}

std::string random_list(Random& random, int depth) {
  std::vector<std::string> items(random.below(depth == 0 ? 60 : 4));
  for (std::string& item : items)
    item = depth < 3 && random.below(2) == 0 ? random_list(random, depth + 1)
                                             : std::to_string(random.below(1U << random.below(20)));
  return "[" + joined(items, ",") + "]";
}

TEST(JsonScanner, AcceptsJustWhatRapidJsonAcceptsHoweverTheTextArrives) {
  const std::vector<std::string> damage{"",  "0",  "7",        ",",  "[",  "]", " ",    "\n", "-",   ".5",
                                        "e", "\"", "\"a\\n\"", "\\", "{}", ":", "true", "é",  "\xc3"};
  std::array<int, 2> outcomes{};
  for (int seed = 0; seed < 12'000; ++seed) {
    Random random(seed);
    std::string list = random_list(random, 0);
    if (seed % 4 == 0) list.insert(1, R"({"k":["é\u00e9\t",-1.5e+1,null]},)");
    list.replace(random.below(list.size()), random.below(2), damage[random.below(damage.size())]);
    const std::string text = R"({"artifact":1,"a":{"b":)" + list + "}}";
    if (list.find_first_of('e') != list.find("e+1"))
      continue;  // RapidJSON limits exponents, as JSON does not.
    rapidjson::StringStream stream(text.c_str());
    rapidjson::BaseReaderHandler<> handler;
    const bool valid =
        !rapidjson::Reader().Parse<rapidjson::kParseValidateEncodingFlag>(stream, handler).IsError();
    ++outcomes.at(valid ? 1 : 0);
    ASSERT_EQ(refusal_of([&] { read_artifact(text, seed % 2 == 0 ? 7 : 5000); }) == "no error", valid)
        << text;
  }
  EXPECT_THAT(outcomes, testing::Each(testing::Gt(1000)));
}

TEST(JsonScanner, NamesTheLineAndColumnAndLimitsNesting) {
  EXPECT_THAT(refusal_of([] { read_artifact("{\"artifact\":1,\n\"a\":[1,,2]}", 3); }),
              HasSubstr("f:2: column 8: not valid JSON"));
  const std::string deep = R"({"artifact":1,"a":)" + std::string(300, '[') + std::string(300, ']') + "}";
  EXPECT_THAT(refusal_of([&] { read_artifact(deep, 5000); }), HasSubstr("--max-nesting"));
}

TEST(JsonLists, NumbersOfEveryLengthAreWrittenAndReadBack) {
  std::vector<std::uint32_t> numbers{0, UINT32_MAX};
  Random random(1);
  for (std::uint32_t power = 1; power <= 1'000'000'000;
       power = power < 1'000'000'000 ? 10 * power : UINT32_MAX) {
    numbers.insert(numbers.end(), {power - 1, power});
    for (int i = 0; i < 500; ++i) numbers.push_back(random.below(power));
  }
  for (const std::uint32_t number : numbers) {
    const std::string text = JsonObject().numbers("n", std::array{number, number}).finish();
    ASSERT_EQ(text, fmt::format(R"({{"n":[{0},{0}]}})", number));
    ASSERT_THAT(JsonValue::parse_object(text, 9)[0].value.indices(SIZE_MAX, ""),
                testing::ElementsAre(number, number));
  }
  std::vector<double> mixed(numbers.begin(), numbers.end());
  mixed.insert(mixed.end(), {0.5, 1e200, 5e9, 3});
  const std::string text = JsonObject().numbers("n", mixed).finish();
  EXPECT_EQ(JsonValue::parse_object(text, 9)[0].value.numbers(), mixed);
}

TEST(JsonLists, AnEscapeHalfWayThroughTheStringsRepeatsNone) {
  std::vector<std::string> strings;
  JsonValue(R"(["a","b","c\"","d"])", "p").for_each_string([&](std::string_view text) {
    strings.emplace_back(text);
  });
  EXPECT_THAT(strings, testing::ElementsAre("a", "b", "c\"", "d"));
}

class Passing : public testing::Test {
 protected:
  Passing() {
    LabelledGraph input{{}, cycle(30'000)};
    for (Vertex v = 0; v < input.graph.size(); ++v) input.labels.push_back(std::to_string(v));
    Artifact artifact(std::move(input));
    for (const char* name : {"mine", "forbid", "icd", "yours"}) artifact.set(name, R"({"deleted":[1]})");
    text = artifact.to_line();
  }

  std::string text;
  std::string passed;
  Passage passage{.pass_on = [this](const std::string& part) { passed += part; }, .written = {"forbid"}};
};

TEST_F(Passing, GivesTheSameBytesAndHoldsBackWhatTheStageReplaces) {
  Artifact held = read_artifact(text, 5000);
  passage.unread = {"graph"};
  Artifact rest = read_artifact(text, 5000, passage);
  EXPECT_THAT(passed, testing::EndsWith(R"("mine":{"deleted":[1]})"));
  held.set("forbid", "{}");
  rest.set("forbid", "{}");
  EXPECT_EQ(passed + rest.to_line(), held.to_line());
}

TEST_F(Passing, KnowsAnArtifactThatIsWithdrawnAfterItsGraph) {
  passage.parses_graph = true;
  EXPECT_THROW(read_artifact(text.substr(0, text.find(R"(,"forbid")")) + withdrawal_mark, 5000, passage),
               Withdrawn);
}

TEST(Withdrawal, IsKnownAnywhereAfterTheOpeningOfAnArtifact) {
  const std::string text =
      R"({"artifact":1,"graph":{"labels":["é\"","\u00e9"],"weights":[1.5e3,2],"edges":[[0,1]]},"mine":[true,null]})";
  EXPECT_EQ(read_artifact(text, 7).graph().graph.size(), 2);
  for (std::size_t length = text.find(','); length < text.size(); ++length)
    EXPECT_THROW(read_artifact(text.substr(0, length) + withdrawal_mark, 7), Withdrawn) << length;
}

}  // namespace
}  // namespace ptolemaic
