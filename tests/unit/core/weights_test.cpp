#include <gmock/gmock.h>

#include <array>

#include "core/weights/condensed_weights.hpp"
#include "core/weights/exact_weights.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using testing::ElementsAre;

std::string total_text(const std::vector<double>& weights) {
  return amount_text(ExactWeights(weights).total(Flags(weights.size(), 1)));
}

TEST(ExactWeights, WholeAndDecimalWeightsAddUpToEveryDigit) {
  EXPECT_EQ(total_text({0.1, 0.2}), "0.3");
  EXPECT_EQ(total_text({1.7e15, 7}), "1700000000000007");
  EXPECT_EQ(total_text({9e15, 9e15, 1}), "18000000000000001");
  EXPECT_EQ(total_text({1e22, 0.5, 1e-3}), "10000000000000000000000.501");
  EXPECT_EQ(total_text({7e199, 3e199}), "1e+200");
  EXPECT_EQ(total_text({1e-300, 2.5e-300}), "3.5e-300");
}

TEST(ExactWeights, WeightsWithACommonUnitBecomeItsMultiples) {
  for (const double unit : {1.0 / 3, 0.1, 1e-300, 1e195, 3.141592653589793, 0x1p70, 1e-310, 6.02e23 / 7}) {
    const ExactWeights weights({3 * unit, 0, 7 * unit, 100 * unit, 3 * unit});
    EXPECT_TRUE(weights.is_exact()) << unit;
    EXPECT_THAT(weights.working(), ElementsAre(3, 0, 7, 100, 3)) << unit;
  }
  EXPECT_EQ(total_text({1.0 / 3, 2.0 / 3, 1}), "2");
}

TEST(ExactWeights, WeightsThatDifferStayDifferent) {
  for (const std::vector<double>& pair :
       {std::vector{1e14, 1e14 + 1}, {9e15, 9e15 + 1}, {1, 1 + 0x1p-52}, {0.1, 0.10000000000000002}}) {
    const ExactWeights weights(pair);
    EXPECT_LT(weights.multiple(0), weights.multiple(1)) << pair[0];
  }
}

TEST(ExactWeights, ProtectingAVertexChangesNoOtherWeight) {
  for (int seed = 0; seed < 3000 && !HasFailure(); ++seed) {
    Random random(seed);
    const double unit = std::array{1e15, 12035411133683.0, 1.0 / 3, random.unit(), 1e-315}.at(seed % 5);
    std::vector<double> weights(6);
    for (double& weight : weights)
      weight = unit * random.below(seed % 2 == 0 ? 9 : 1U << 30U) + (unit > 1 ? random.below(2) : 0);
    LabelledGraph input{.labels = {}, .graph = cycle(6)};
    input.set_weights(weights, {0});
    const ExactWeights with_price(input);
    const ExactWeights stated(weights);
    for (Vertex v = 1; v < 6; ++v)
      EXPECT_EQ(with_price.total(flags_of(1U << v, 6)), stated.total(flags_of(1U << v, 6))) << seed;
    EXPECT_GT(with_price.total(flags_of(1, 6)), 100 * stated.total(Flags(6, 1))) << seed;
  }
}

TEST(ExactWeights, ASubnormalWeightMeansWhatItIsToItsLastBit) {
  constexpr double bit = std::numeric_limits<double>::denorm_min();
  for (int seed = 0; seed < 1000 && !HasFailure(); ++seed) {
    Random random(seed);
    const double light = bit * (1 + random.below(50));
    const std::vector<double> weights{light, light * random.below(1U << 30U), light * random.below(1000)};
    const ExactWeights exact(weights);
    for (Vertex v = 0; v < 3; ++v)
      EXPECT_LE(abs(exact.total(flags_of(1U << v, 3)) - weights[v]), bit) << seed;
  }
}

TEST(ExactWeights, AnotherStagesBoundIsRoundedUpUnlessOnlyByNoise) {
  const ExactWeights weights({0.5, 1.5});
  EXPECT_EQ(weights.believed(decimal_value(1.2)), Amount(3, 2));
  EXPECT_EQ(weights.believed(decimal_value(1.0000001)), 1);
}

TEST(CondensedWeights, KeepTheOrderOfAllSetsAndGiveTheirWeightsBack) {
  int condensed_count = 0;
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Whole step = seed % 2 == 0 ? Whole("1000000000000000000000") : Whole(random.bits());
    std::vector<Whole> weights;
    weights.reserve(6);
    for (int v = 0; v < 6; ++v)
      weights.emplace_back(abs(step * random.below(3) + random.below(9) - 4) * (1 + seed % 3));
    const CondensedWeights condensed(weights);
    condensed_count += condensed.step() != 0 ? 1 : 0;
    for (Mask set = 0; set < 64; ++set) {
      std::array<Whole, 2> sums;
      for (const Vertex v : listed(flags_of(set, 6)))
        sums = {sums[0] + condensed.weights()[v], sums[1] + weights[v]};
      ASSERT_EQ(condensed.expanded(sums[0]), sums[1]) << seed;
      ASSERT_LT(condensed.expanded(sums[0] - 1), sums[1] == 0 ? Whole(1) : sums[1]) << seed;
    }
  }
  EXPECT_GT(condensed_count, 150);
}

}  // namespace
}  // namespace ptolemaic
