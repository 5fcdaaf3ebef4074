#include <gmock/gmock.h>

#include "core/graph/connectivity.hpp"
#include "solve/bound/quick_rows.hpp"
#include "solve/bound/scope_bound.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/scopes/decimation.hpp"
#include "support/proofs.hpp"
#include "verify/recognition.hpp"
#include "verify/scope_check.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

void cool_beliefs(ScopeBeliefs& beliefs, const ScopeModel& model, std::span<const double> shares,
                  int sweeps = 2) {
  for (Vertex v = 0; v < model.size(); ++v) beliefs.set_share(v, shares[model.original[v]]);
  for (const double temperature : {0.04, 0.025, 0.016, 0.01, 0.006, 0.004}) {
    beliefs.set_temperature(temperature);
    for (int sweep = 0; sweep < sweeps; ++sweep) beliefs.sweep();
  }
}

Row row_by_scopes(const Graph& graph, unsigned size, unsigned threads = 1,
                  const ScopeKernels& kernels = available_scope_kernels().front()) {
  const ScopeModel model(graph, size, threads);
  ScopeBeliefs beliefs(model, threads, kernels);
  cool_beliefs(beliefs, model, graph.weights());
  return beliefs.rounded_row();
}

double checked_right_side(const Graph& graph, const Row& row) {
  Effort effort(1);
  const ScopeSum sum = check_scopes(induced(graph, row.vertices).graph, row, effort);
  EXPECT_EQ(sum.fault, "");
  return static_cast<double>(sum.least_costs);
}

TEST(Scopes, OfAnySizeAndForAnyWeightsProveWhatTheVerifierFindsAndNoMoreThanTheOptimum) {
  Random random(1);
  std::size_t useful = 0;
  std::size_t with_left_out = 0;
  for_each_graph(500, 13, [&](const Graph& graph) {
    const Row row = row_by_scopes(graph, 2 + random.below(9));
    const Graph ordered = induced(graph, row.vertices).graph;
    const double checked = checked_right_side(graph, row);
    EXPECT_EQ(row.at_least, checked);
    const double best = optimum(ordered.with_weights(row.coefficients));
    EXPECT_LE(row.at_least, best);
    useful += best > 0 && row.at_least > 0.6 * best ? 1 : 0;
    for (Vertex v = 0; v < ordered.size(); ++v) {
      const auto is_earlier = [&](Vertex u) { return u < v; };
      with_left_out += std::ranges::count_if(ordered.neighbours(v), is_earlier) >
                       std::ranges::count_if(row.scopes->members[v], is_earlier);
    }
  });
  EXPECT_GT(useful, 100 / stride);
  EXPECT_GT(with_left_out, 100);
}

TEST(Scopes, PayAPriceForEachComponentThatLeftOutNeighboursCouldNotJoin) {
  Random random(1);
  std::size_t joined_outside = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const Graph graph = sparse_graph(30, 250, random);
    const ScopeModel model(graph, 7, 1);
    Flags is_earlier(graph.size());
    for (const Vertex v : model.order) {
      const std::span<const Vertex> members = model.members[v];
      const auto own = static_cast<unsigned>(std::ranges::find(members, v) - members.begin());
      for (unsigned state = 1U << own; state < 2U << own; ++state) {
        Vertices counted = picked(Vertices(members.begin(), members.end()), listed(flags_of(state, own)));
        const std::size_t kept = counted.size();
        const std::size_t apart = components(induced(graph, counted).graph).size();
        for (const Vertex u : graph.neighbours(v)) {
          if (is_earlier[u] && std::ranges::count(members, u) == 0) counted.push_back(u);
        }
        const Jagged<Vertex> parts = components(induced(graph, counted).graph);
        std::size_t met = 0;
        for (std::size_t i = 0; i < parts.size(); ++i) met += std::ranges::min(parts[i]) < kept ? 1 : 0;
        ASSERT_EQ(model.prices_paid[v][state / lanes] >> 4 * (state % lanes) & 0xFU,
                  ScopeModel::no_price + met - 1);
        joined_outside += met < apart ? 1 : 0;
      }
      is_earlier[v] = 1;
    }
  }
  EXPECT_GT(joined_outside, 100);
}

TEST(Scopes, InOneSumWithTheRowsAreConfirmedAndNeverPassTheOptimum) {
  Random random(1);
  std::size_t with_both = 0;
  for (int trial = 0; trial < 300; ++trial) {
    Graph graph = random_graph(13, random);
    Vertices usable = first_vertices(graph.size());
    std::erase_if(usable, [&](Vertex v) { return graph.weight(v) == 0; });
    graph = induced(graph, usable).graph;
    const Goal goal(graph, greedy_answer(graph));
    if (goal.weight == 0 || components(graph).size() > 1) continue;
    RowGeneration rows(graph, quick_bound(graph, Budget(), 1), goal.weight, 1);
    rows.advance(goal, {}, {.work = 1e5});
    const Cooled cooled =
        cool_scopes(graph, rows.relaxation(), goal.weight / static_cast<double>(goal.vertices),
                    {.scope_size = 3 + random.below(6), .sweeps = 30}, Budget(), 1);
    const double bound = safe_bound(cooled.rows.rows, cooled.rows.multipliers, graph.weights());
    EXPECT_LE(bound, a_hair_above(optimum(graph))) << trial;
    EXPECT_EQ(certificate_fault(graph, {.rows = cooled.rows.rows,
                                        .multipliers = cooled.rows.multipliers,
                                        .bound = bound,
                                        .lesser_bounds = {0, 0}}),
              "")
        << trial;
    with_both += cooled.rows.rows.size() > 1 && cooled.rows.rows.back().scopes ? 1 : 0;
  }
  EXPECT_GT(with_both, 30);
}

TEST(Scopes, GiveTheSameRowWithAnyKernelsAndThreads) {
  Random random(1);
  const Graph mesh = triangular_grid(30);
  const Graph dense = sparse_graph(60, 500, random).with_weights(std::vector<double>(60, 1));
  const Graph graph = disjoint_union(std::array{&mesh, &dense});
  const Row expected = row_by_scopes(graph, 9);
  for (const ScopeKernels& kernels : available_scope_kernels()) {
    const Row row = row_by_scopes(graph, 9, 3, kernels);
    EXPECT_EQ(row.scopes->transfers, expected.scopes->transfers) << kernels.name;
    EXPECT_EQ(row.prices, expected.prices) << kernels.name;
    EXPECT_EQ(row.at_least, expected.at_least) << kernels.name;
  }
}

TEST(Scopes, LeaveOutNeedlessLinksAndTheCoreOfADenseGraphAndStaySafeAtAHub) {
  Random random(1);
  const Graph dense = sparse_graph(150, 25'000, random).with_weights(std::vector<double>(150, 1));
  const Row row = row_by_scopes(dense, 6);
  EXPECT_LT(row.vertices.size(), dense.size());
  EXPECT_LT(row.scopes->links.size(), induced(dense, row.vertices).graph.edge_count() / 2);
  EXPECT_LE(row.at_least, checked_right_side(dense, row));

  constexpr Vertex spokes = 20'000;
  std::vector<Edge> edges = edges_of(cycle(spokes));
  for (Vertex v = 0; v < spokes; ++v) edges.emplace_back(v, spokes);
  const Graph wheel = unweighted(spokes + 1, edges);
  const Row of_wheel = row_by_scopes(wheel, 4);
  EXPECT_LE(of_wheel.at_least, checked_right_side(wheel, of_wheel));
}

Certificate certificate_by(const Graph& graph, const Techniques& techniques) {
  return solved(graph, greedy_answer(graph), techniques, {.work = 1.5e9, .threads = 2}).certificate.value();
}

TEST(Scopes, OnAGraphThatIsAMeshInOnePartProveMoreThanTheyOrTheRowsAlone) {
  using namespace technique;
  Random random(1);
  const Graph mesh = triangular_grid(20);
  const Graph roads = sparse_graph(600, 1200, random).with_weights(std::vector<double>(600, 1));
  std::vector<Edge> edges = edges_of(disjoint_union(std::array{&mesh, &roads}));
  for (Vertex v = 0; v < 10; ++v) edges.emplace_back(v, mesh.size() + v);
  const Graph graph = unweighted(mesh.size() + roads.size(), edges);

  const Certificate both = certificate_by(graph, {&neighbourhoods, &rows});
  EXPECT_EQ(certificate_fault(graph, both), "");
  EXPECT_GT(both.bound, 1.05 * certificate_by(graph, {&rows}).bound);
  const ScopeModel model(graph, 13, 1);
  ScopeBeliefs alone(model, 1);
  cool_beliefs(alone, model, graph.weights(), 50);
  EXPECT_GT(both.bound, std::ceil(ScopeBeliefs::row_unit * alone.rounded_row().at_least));
  EXPECT_GT(both.lesser_bounds.at(1), 0);  // The other rows have their part in it.
}

TEST(Scopes, GiveUpOnAGraphWithoutTriangles) {
  using namespace technique;
  const Graph graph = grid(14).with_weights(std::vector<double>(196, 1));
  // Against so poor an answer the gap is wide, and only giving up ends a run with no limit.
  const Found found = solved(graph, Flags(graph.size(), 1), {&neighbourhoods, &rows});
  EXPECT_EQ(found.stop, Stop::stalled);
  EXPECT_GT(found.records[0].seconds, 0);
  EXPECT_LT(found.certificate.value().lesser_bounds.size(), 2);
}

TEST(Scopes, DecimationGrowsAPatternThatBeatsTheGreedyAnswerOnALattice) {
  const Graph lattice = triangular_grid(50);
  const Graph graph = induced(lattice, breadth_first_order(lattice)).graph;
  const auto decimated = [&](const Flags& incumbent) {
    const ScopeModel model(graph, 8, 1);
    ScopeBeliefs beliefs(model, 1);
    cool_beliefs(beliefs, model, graph.weights());
    beliefs.rounded_row();
    return decimate_scopes(graph, model, beliefs, incumbent, Budget());
  };
  const Flags answer = decimated(Flags(graph.size(), 1)).value();
  EXPECT_FALSE(witness_outside(graph, answer).has_value());
  EXPECT_LT(weight_of(graph, answer), 0.9 * weight_of(graph, greedy_answer(graph)));
  EXPECT_FALSE(decimated(answer).has_value());
}

TEST(Scopes, KeepTheirStartForTheSearchThroughLaterCoolings) {
  const Graph lattice = triangular_grid(30);
  const Graph graph = induced(lattice, breadth_first_order(lattice)).graph;
  const Flags incumbent = greedy_answer(graph);
  const Goal goal(graph, incumbent);
  RowGeneration rows(graph, quick_bound(graph, Budget(), 1), goal.weight, 1);
  rows.advance(goal, {}, {.work = 1});
  ScopeBound scopes(graph, 0);
  scopes.advance(rows, goal, &incumbent, {.work = 1e8});
  const Cooled trial = scopes.best();
  ASSERT_THAT(trial.values, testing::Each(testing::AnyOf(0, 1)));
  scopes.advance(rows, goal, nullptr, {.work = 1e8});
  ASSERT_GT(scopes.best().rows.value, trial.rows.value);
  EXPECT_EQ(scopes.best().values, trial.values);
}

}  // namespace
}  // namespace ptolemaic
