#include <gmock/gmock.h>

#include "paper/fvsp/cycles.hpp"
#include "paper/fvsp/thresholds.hpp"
#include "paper/icd/icd.hpp"
#include "solve/exact/fvsp_exact.hpp"
#include "solve/local_ratio/density_bound.hpp"
#include "solve/local_ratio/forbid_local_ratio.hpp"
#include "solve/local_ratio/fvsp_local_ratio.hpp"
#include "support/oracles.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using testing::HasSubstr;

void expect_within(double factor, int count,
                   const std::function<FvspAnswer(const PrecedenceDigraph&)>& solve) {
  for (int seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = random_free_graph(12, random);
    const PrecedenceDigraph digraph =
        seed % 2 == 0 ? random_digraph(random) : build_icd(graph, Flags(graph.size())).digraph;
    digraph.require_in_trees();
    const FvspAnswer answer = solve(digraph);
    const double best = fvsp_optimum(digraph);
    EXPECT_TRUE(is_feedback_set(digraph, deleted_by(answer.steps)));
    EXPECT_LE(answer.lower_bound, a_hair_above(best));
    EXPECT_LE(weight_of(digraph.weights(), deleted_by(answer.steps)), factor * a_hair_above(best));
  }
}

TEST(Fvsp, LpRoundingIsWithin63TimesTheOptimum) {
  expect_within(63, 1000, [](const auto& digraph) {
    return fvsp_by_lp(digraph, fvsp_by_packing(digraph), RoundingParameters());
  });
}

TEST(Fvsp, LocalRatioIsWithin63TimesTheOptimum) {
  expect_within(63, 1000,
                [](const auto& digraph) { return fvsp_by_local_ratio(digraph, RoundingParameters()); });
}

TEST(Fvsp, LocalRatioFallsBackOnTheLpWhereItsBoundIsTooWeak) {
  int raised = 0;
  expect_within(63, 400, [&](const auto& digraph) {
    FvspAnswer strict = fvsp_by_local_ratio(digraph, RoundingParameters(), {.factor = 1});
    raised +=
        strict.lower_bound > a_hair_above(fvsp_by_local_ratio(digraph, RoundingParameters()).lower_bound) ? 1
                                                                                                          : 0;
    return strict;
  });
  EXPECT_GT(raised, 0);
}

TEST(Fvsp, TheBeliefMethodIsWithin63TimesTheOptimum) {
  expect_within(63, 1000, [](const auto& digraph) {
    return fvsp_by_local_ratio(digraph, RoundingParameters(), {.by_beliefs = true});
  });
}

TEST(Fvsp, WithoutTimeForTheLpTheAnswerIsValidThoughPastTheFactor) {
  int given_up = 0;
  expect_within(63, 400, [&](const auto& digraph) {
    FvspAnswer answer =
        fvsp_by_local_ratio(digraph, RoundingParameters(), {.budget = Budget(0), .factor = 1});
    const double weight = weight_of(digraph.weights(), deleted_by(answer.steps));
    given_up += weight > a_hair_above(answer.lower_bound) ? 1 : 0;
    return answer;
  });
  EXPECT_GT(given_up, 0);
}

TEST(Fvsp, OnALargeRandomDigraphCountingAndBeliefsAreBothClose) {
  Random random(1);
  Graph graph = sparse_graph(5000, 12'000, random);
  graph.set_weights(std::vector<double>(graph.size(), 1));
  const PrecedenceDigraph digraph = build_icd(graph, forbid_by_local_ratio(graph).deleted).digraph;
  const std::vector<double> counted =
      density_bounds(digraph, cyclic_components(digraph, Flags(digraph.size())));
  const FvspAnswer answer = fvsp_by_local_ratio(digraph, RoundingParameters(), {.by_beliefs = true});
  EXPECT_LT(weight_of(digraph.weights(), deleted_by(answer.steps)), 1.4 * std::ranges::max(counted));
}

TEST(Fvsp, TheExactMethodFindsTheOptimum) {
  expect_within(1, 300, [](const auto& digraph) {
    std::string failure;
    FvspAnswer answer = fvsp_exactly(digraph, Budget(), failure);
    EXPECT_EQ(failure, "");
    EXPECT_GE(answer.lower_bound, (1 - 1e-6) * weight_of(digraph.weights(), deleted_by(answer.steps)));
    return answer;
  });
}

/// Two sinks joined by three long zigzags, and a feasible point with the same small z on every sink.
std::pair<PrecedenceDigraph, FvspPoint> theta_with_spread_point(std::uint32_t length) {
  const double z = 1.0 / (3 * length - 3 + 4);  // The two ends count twice.
  std::uint32_t nodes = 2;
  std::vector<Edge> arcs;
  FvspPoint point{{z, z}, {}, {}};
  for (int path = 0; path < 3; ++path) {
    // Each sink passes on z more than it took, and each source passes on what it takes.
    double share = (1 - z) / 3;
    for (std::uint32_t step = 0, left = 0; step < length; ++step) {
      const std::uint32_t source = nodes++;
      const std::uint32_t right = step + 1 == length ? 1 : nodes++;
      point.z.resize(nodes, z);
      point.z[source] = 0;
      arcs.insert(arcs.end(), {{source, left}, {source, right}});
      point.x_head.insert(point.x_head.end(), {share, 1 - 2 * z - share});
      point.x_tail.insert(point.x_tail.end(), {1 - z - share, z + share});
      share += z;
      left = right;
    }
  }
  return {digraph_of(std::vector<double>(nodes, 1), arcs), point};
}

void expect_feasible(const PrecedenceDigraph& digraph, const FvspPoint& point) {
  std::vector<double> values = point.z;
  for (const auto* part : {&point.x_tail, &point.x_head})
    values.insert(values.end(), part->begin(), part->end());
  const LinearProgram program = fvsp_program(digraph);
  for (std::size_t row = 0; row < program.rows.size(); ++row) {
    double sum = 0;
    for (const auto& [column, coefficient] : program.rows[row]) sum += coefficient * values[column];
    EXPECT_GE(sum, program.right_sides[row] - 1e-9);
    EXPECT_TRUE(!program.equations[row] || sum <= program.right_sides[row] + 1e-9);
  }
}

std::size_t most_cycles_in_a_component(const PrecedenceDigraph& digraph, const Flags& deleted) {
  const Jagged<Node> cyclic = cyclic_components(digraph, deleted);
  std::size_t most = 0;
  for (std::size_t i = 0; i < cyclic.size(); ++i)
    most = std::max(most, digraph.induced(cyclic[i]).arcs().size() + 1 - cyclic[i].size());
  return most;
}

TEST(Rounding, StepThreeDeletesAndLeavesAtMostOneCycleInEachComponent) {
  const RoundingParameters parameters;
  for (const std::uint32_t length : {12U, 25U, 60U}) {
    const auto [digraph, point] = theta_with_spread_point(length);
    expect_feasible(digraph, point);
    ASSERT_EQ(most_cycles_in_a_component(digraph, Flags(digraph.size())), 2);
    const std::vector<double> thresholds = distinct_thresholds(digraph, point, parameters);
    EXPECT_GT(thresholds.size(), 1);
    for (const double theta : thresholds) {
      Steps steps = round_at(digraph, point, parameters.epsilon, theta);
      EXPECT_EQ(std::ranges::count(steps, Step::large_value), 0);
      EXPECT_GT(std::ranges::count(steps, Step::threshold), 0);
      EXPECT_LE(most_cycles_in_a_component(digraph, deleted_by(steps)), 1);
      clean_up(digraph, steps);
      EXPECT_TRUE(is_feedback_set(digraph, deleted_by(steps)));
    }
  }
}

TEST(Rounding, NoThresholdBeatsTheBestOfTheDistinctOnes) {
  const RoundingParameters parameters;
  Random random(1);
  const auto instance = theta_with_spread_point(40);
  std::vector<double> weights(instance.first.size());
  for (double& weight : weights) weight = random.unit();
  const PrecedenceDigraph digraph(weights, instance.first.arcs());
  const auto weight_at = [&](double theta) {
    Steps steps = round_at(digraph, instance.second, parameters.epsilon, theta);
    clean_up(digraph, steps);
    return weight_of(weights, deleted_by(steps));
  };
  const double best = weight_at(best_threshold(digraph, instance.second, parameters));
  for (int sample = 0; sample < 200; ++sample)
    EXPECT_LE(best, weight_at(parameters.alpha + (parameters.beta - parameters.alpha) * random.unit()));
}

TEST(Rounding, WithLittleWorkTheThresholdIsOneAtWhichStepThreeDeletesLeast) {
  const RoundingParameters parameters;
  for (int seed = 0; seed < 200 && !HasFailure(); ++seed) {
    Random random(seed);
    PrecedenceDigraph digraph = random_digraph(random);
    std::vector<double> weights(digraph.size());
    for (double& weight : weights) weight = random.below(100);
    digraph.set_weights(weights);
    // The sweep needs no feasible point, and ranges that overlap test it better.
    FvspPoint point;
    for (Node node{}; node < digraph.size(); ++node) point.z.push_back(0.032 * random.unit());
    for (std::size_t arc = 0; arc < digraph.arcs().size(); ++arc)
      point.x_head.push_back(0.4 + 0.1 * random.unit());
    const auto step_three_at = [&](double theta) {
      const Flags deleted = deleted_by(round_at(digraph, point, parameters.epsilon, theta));
      return weight_of(weights, deleted) -
             weight_of(weights, deleted_by(round_at(digraph, point, parameters.epsilon, 2)));
    };
    const std::vector<double> thresholds = distinct_thresholds(digraph, point, parameters);
    const std::vector<double> swept = step_three_weights(digraph, point, parameters.epsilon, thresholds);
    for (std::size_t i = 0; i < thresholds.size(); ++i) EXPECT_EQ(swept[i], step_three_at(thresholds[i]));
    EXPECT_EQ(step_three_at(best_threshold(digraph, point, parameters, 0)), std::ranges::min(swept));
  }
}

TEST(Rounding, CleanUpCountsDescendantsAndVisitsEveryComponent) {
  // In each copy, node 0 is the lighter sink of the cycle, but has a heavy child.
  const PrecedenceDigraph digraph =
      digraph_of({1, 2, 9, 9, 5, 1, 2, 9, 9, 5},
                 {{2, 0}, {2, 1}, {3, 0}, {3, 1}, {0, 4}, {7, 5}, {7, 6}, {8, 5}, {8, 6}, {5, 9}});
  Steps steps(10, Step::kept);
  clean_up(digraph, steps);
  EXPECT_EQ(listed(deleted_by(steps)), (Vertices{1, 6}));
}

TEST(Rounding, DefaultParametersMeetBothConditionsAndThePrintedBetaDoesNot) {
  EXPECT_LT(RoundingParameters().factor(), 62.2);
  EXPECT_THAT(refusal_of([] { RoundingParameters(0.0293258, 0.514663, 0.588465); }),
              HasSubstr("3 (1 - beta) >= 1 + 8 epsilon"));
  EXPECT_THAT(refusal_of([] { RoundingParameters(0.02, 0.5); }), HasSubstr("2 alpha >= 1 + epsilon"));
  EXPECT_THAT(refusal_of([] { RoundingParameters(0.1); }), HasSubstr("less than beta"));
}

TEST(Digraph, ADirectedCycleOrTwoPathsAreRefusedWithTheNodesNamed) {
  const auto refusal = [](const std::vector<Edge>& arcs) {
    return refusal_of([&] { digraph_of({1, 1, 1, 1, 1}, arcs).require_in_trees(); });
  };
  EXPECT_THAT(refusal({{0, 1}, {1, 2}, {2, 3}, {3, 1}}), HasSubstr("nodes 1, 2, 3 form a directed cycle"));
  EXPECT_THAT(refusal({{2, 2}}), HasSubstr("nodes 2 form a directed cycle"));
  EXPECT_THAT(refusal({{0, 1}, {0, 2}, {1, 3}, {2, 3}, {3, 4}}), HasSubstr("from node 0 to node 3"));
  EXPECT_THAT(refusal({{4, 0}, {0, 1}, {1, 2}, {0, 2}}), HasSubstr("to node 2"));
}

TEST(Digraph, TheConditionHoldsExactlyWhenNoTwoPathsShareTheirEnds) {
  constexpr Vertex size = 10;
  int refused = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    Vertices name(size);
    std::iota(name.begin(), name.end(), 0);
    random.shuffle(name);
    std::vector<Edge> arcs;
    std::vector<Mask> ancestors(size);
    bool has_two_paths = false;
    for (Vertex head = 0; head < size; ++head) {
      ancestors[head] = 1U << head;
      for (Vertex tail = 0; tail < head; ++tail) {
        if (random.below(5) != 0) continue;
        arcs.emplace_back(name[tail], name[head]);
        has_two_paths = has_two_paths || (ancestors[head] & ancestors[tail]) != 0;
        ancestors[head] |= ancestors[tail];
      }
    }
    const PrecedenceDigraph digraph = digraph_of(std::vector<double>(size, 1), arcs);
    const std::string refusal = refusal_of([&] { digraph.require_in_trees(); });
    ASSERT_EQ(refusal.find("two directed paths") != std::string::npos, has_two_paths) << seed;
    refused += has_two_paths ? 1 : 0;
  }
  EXPECT_THAT(refused, testing::AllOf(testing::Gt(400), testing::Lt(1600)));
}

}  // namespace
}  // namespace ptolemaic
