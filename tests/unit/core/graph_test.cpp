#include <gmock/gmock.h>

#include "core/graph/regions.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

TEST(Regions, SplitAGridAndLeaveAnExpanderWhole) {
  const Jagged<Vertex> regions = thinly_cut_regions(grid(200), 15'000);
  EXPECT_GE(regions.size(), 3);
  EXPECT_EQ(listed(flagged(40'000, regions.items())).size(), regions.items().size());
  EXPECT_EQ(regions.items().size(), 40'000);
  Random random(1);
  EXPECT_EQ(thinly_cut_regions(sparse_graph(500, 2500, random), 100).size(), 1);
}

}  // namespace
}  // namespace ptolemaic
