#include <gtest/gtest.h>

#include "core/support/random.hpp"
#include "lp/first_order/packing_lp.hpp"
#include "lp/simplex.hpp"

namespace ptolemaic {
namespace {

struct Instance {
  std::vector<double> weights;
  std::vector<PackingRows> blocks;
};

/// Blocks with and without discounts and coefficients, some of which are 0 or negative, as in the paper's
/// LPs.
Instance random_instance(std::size_t columns, std::size_t rows, Random& random) {
  Instance instance;
  const double spread = std::array{0.0, 3.0, 10.0}[random.below(3)];
  for (std::size_t j = 0; j < columns; ++j) instance.weights.push_back(std::exp2(-spread * random.unit()));
  for (unsigned kind = 0; kind < 4; ++kind) {
    PackingRows& block = instance.blocks.emplace_back(PackingRows{.has_discounts = kind % 2 == 1});
    for (std::size_t row = random.below(rows + 1); row > 0; --row) {
      const std::size_t length = random.below(7);
      for (std::size_t i = 0, first = random.below(columns); i < length; ++i) {
        block.columns.push((first + 3 * i) % columns);
        if (kind >= 2)
          block.coefficients.push_back(std::array{-1.0F, 0.0F, 1.0F, 1.0F, 2.0F}[random.below(5)]);
      }
      block.columns.close_row();
      block.limits.push_back(static_cast<float>(random.below(length + 1)));
    }
  }
  return instance;
}

/// The same LP for simplex, in x = 1 - k, with a column for each discount.
double optimum_by_simplex(const Instance& instance) {
  LinearProgram program{.costs = instance.weights};
  for (const PackingRows& block : instance.blocks) {
    std::vector<std::vector<Term>> discounts(instance.weights.size());
    for (std::size_t row = 0; row < block.limits.size(); ++row) {
      std::vector<Term> terms;
      double right_side = -block.limits[row];
      for (std::size_t item = block.columns.start(row); item < block.columns.start(row + 1); ++item) {
        const std::uint32_t column = block.columns.items()[item];
        terms.push_back({column, block.coefficients.empty() ? 1 : block.coefficients[item]});
        right_side += terms.back().coefficient;
        if (!block.has_discounts) continue;
        terms.push_back({static_cast<std::uint32_t>(program.costs.size()), 1});
        discounts[column].push_back({terms.back().column, -1});
        program.costs.push_back(0);
      }
      program.add_row(terms, right_side);
    }
    for (std::uint32_t column = 0; column < discounts.size(); ++column) {
      discounts[column].push_back({column, -1});
      program.add_row(discounts[column], -1);
    }
  }
  Simplex simplex(program, static_cast<double>(instance.weights.size()));
  EXPECT_TRUE(simplex.solve(Simplex::unlimited));
  return simplex.lower_bound();
}

TEST(FirstOrder, NeverPassesTheOptimumOfSimplexAndComesCloseToIt) {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Instance instance = random_instance(20 + random.below(40), 30, random);
    const double optimum = optimum_by_simplex(instance);
    PackingLp lp(instance.weights);
    for (const PackingRows& block : instance.blocks) lp.add(block);
    for (int restart = 0; restart < 40; ++restart) {
      lp.iterate(64, 1, 1);
      ASSERT_LE(lp.bound(), optimum + 1e-4) << seed;
    }
    EXPECT_GE(lp.bound(), 0.995 * optimum - 1e-4) << seed;
  }
}

TEST(FirstOrder, GivesTheSameBitsForAllKernelsAndThreads) {
  Random random(2);
  const Instance instance = random_instance(5001, 40'000, random);
  const auto solve = [&](const Kernels& kernels, unsigned threads) {
    PackingLp lp(instance.weights, kernels);
    for (const PackingRows& block : instance.blocks) lp.add(block);
    EXPECT_GT(lp.entries(), 60'000);
    lp.iterate(8, 0.4, threads);
    lp.iterate(8, 3, threads);
    return std::pair(lp.bound(), std::vector(lp.values().begin(), lp.values().end()));
  };
  const auto expected = solve(available_kernels().back(), 1);
  for (const Kernels& kernels : available_kernels()) EXPECT_EQ(solve(kernels, 3), expected) << kernels.name;
}

TEST(FirstOrder, GoesOnFromThePricesThatABlockIsGiven) {
  Random random(3);
  const Instance instance = random_instance(200, 300, random);
  PackingLp lp(instance.weights);
  const PackingLp::Block block = lp.add(instance.blocks[0]);
  for (int restart = 0; restart < 20; ++restart) lp.iterate(64, 1, 1);
  const double bound = lp.bound();
  const std::vector<float> prices = PackingLp::prices(block);
  lp.remove(block);
  lp.add(instance.blocks[0], prices);
  lp.iterate(1, 1, 1);
  EXPECT_GT(bound, 1);
  EXPECT_NEAR(lp.bound(), bound, 1e-3 * bound);
}

}  // namespace
}  // namespace ptolemaic
