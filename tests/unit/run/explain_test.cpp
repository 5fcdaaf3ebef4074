// explain-solution against the definitions, by brute force.
#include "solve/explain/explain.hpp"
#include "files/artifact/explanation_section.hpp"
#include "files/artifact/sections.hpp"
#include "files/io/json_writer.hpp"
#include "run/stages/explain_stage.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "support/proofs.hpp"
#include "verify/recognition.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using Kind = DeletionReason::Kind;

Mask mask_of_list(const Vertices& vertices) { return mask_of(flagged(16, vertices)); }

Artifact explained(const Graph& graph, Mask deleted, Mask spared) {
  Artifact artifact = artifact_of(graph);
  artifact.protect(flags_of(spared, graph.size()));
  artifact.set("solution", JsonObject().numbers("deleted", listed(flags_of(deleted, graph.size()))).finish());
  explain_stage(artifact);
  return artifact;
}

void expect_true_obstruction(const Graph& graph, const DeletionReason& reason,
                             const std::vector<Mask>& sets) {
  const Vertices& cycle = reason.obstruction;
  EXPECT_EQ(std::ranges::count(sets, mask_of_list(cycle)), 1);
  EXPECT_EQ(reason.kind == Kind::cycle, graph.graph_class() == GraphClass::forest);
  EXPECT_TRUE(reason.kind != Kind::gem || is_gem(graph, cycle));
  for (std::size_t i = 0; reason.kind != Kind::gem && i < cycle.size(); ++i)
    EXPECT_TRUE(graph.adjacent(cycle[i], cycle[(i + 1) % cycle.size()]));
}

void expect_true_reason(const Graph& graph, Mask deleted, Mask spared, const DeletionReason& reason,
                        const std::vector<Mask>& sets) {
  const Mask own = 1U << reason.vertex;
  ASSERT_EQ(reason.kind == Kind::none, hits_all(deleted & ~own, sets));
  ASSERT_EQ(reason.instead.has_value(), hits_all(~spared & ~own, sets));
  const Mask obstruction = mask_of_list(reason.obstruction);
  const Mask instead = mask_of_list(reason.instead.value_or(Vertices()));
  EXPECT_EQ(instead & (deleted | spared), 0);
  EXPECT_TRUE(reason.instead ? hits_all((deleted & ~own) | instead, sets) : (obstruction & ~spared) == own);
  if (reason.kind == Kind::none) {
    EXPECT_EQ(obstruction | instead, 0);
    return;
  }
  EXPECT_EQ(obstruction & deleted, own);
  expect_true_obstruction(graph, reason, sets);
}

/// For a random answer, which is not always minimal, and random protected vertices.
void expect_true_reasons(const Graph& graph) {
  Random random(graph.edge_count() + 1000 * graph.size());
  const std::vector<Mask> sets = obstructions(graph);
  for (int round = 0; round < 4; ++round) {
    Vertices order = first_vertices(graph.size());
    random.shuffle(order);
    const auto needless = static_cast<Mask>(round == 3 ? random.bits() & random.bits() : 0);
    const Mask deleted =
        mask_of(flags_of(mask_of(Greedy(graph).keep_in_order(order)) | needless, graph.size()));
    const auto spared =
        static_cast<Mask>(round == 0 ? 0 : ~deleted & (random.bits() | (round == 2 ? random.bits() : 0)));
    const Artifact artifact = explained(graph, deleted, spared);
    const std::vector<DeletionReason> reasons = read_explanation(artifact);
    for (const DeletionReason& reason : reasons) expect_true_reason(graph, deleted, spared, reason, sets);

    const ExactWeights weights(graph.weights());
    auto reason = reasons.begin();
    artifact.section("explanation")["reasons"].for_each_element([&](const JsonValue& value) {
      const std::vector<JsonValue::Member> keys = value.members();
      const Mask after =
          (deleted & ~(1U << reason->vertex)) | mask_of_list(reason->instead.value_or(Vertices()));
      const Amount extra =
          weights.total(flags_of(after, graph.size())) - weights.total(flags_of(deleted, graph.size()));
      EXPECT_EQ(find_member(keys, "extra")->text(), reason++->instead ? amount_text(extra) : "null");
    });
  }
}

TEST(Explain, EachObstructionIsInducedAndEachExchangeLeavesAPtolemaicGraph) {
  for_each_graph(1500, 12, expect_true_reasons);
}

TEST(Explain, SoItIsForForests) { for_each_multigraph(600, 11, expect_true_reasons); }

TEST(Explain, NoExchangeImprovesAnOptimalAnswer) {
  const auto check = [](const Graph& graph) {
    const ExactWeights weights(graph.weights());
    const std::vector<Mask> sets = obstructions(graph);
    const Amount best = exact_optimum(graph);
    Mask deleted = 0;
    while (!hits_all(deleted, sets) || weights.total(flags_of(deleted, graph.size())) != best) ++deleted;
    const Artifact artifact = explained(graph, deleted, 0);
    for (const DeletionReason& reason : read_explanation(artifact))
      EXPECT_TRUE(!reason.instead || extra_weight(artifact, reason) >= 0);
  };
  for_each_graph(150, 10, check);
  for_each_multigraph(100, 9, check);
}

TEST(Explain, OnLargerGraphsEachVertexOfAMinimalAnswerHasAnObstruction) {
  for (int seed = 0; seed < 60 && !HasFailure(); ++seed) {
    Random random(seed);
    const Graph graph = seed % 2 == 0 ? random_graph(60, random) : sparse_graph(200, 350, random);
    const Flags deleted = greedy_answer(graph);
    for (const DeletionReason& reason : explain_answer(graph, deleted, {})) {
      EXPECT_TRUE(reason.kind == Kind::gem ? is_gem(graph, reason.obstruction)
                                           : is_hole(graph, reason.obstruction))
          << seed;
      Flags exchanged = deleted;
      exchanged[reason.vertex] = 0;
      for (const Vertex v : reason.instead.value()) exchanged[v] = 1;
      EXPECT_FALSE(witness_outside(graph, exchanged)) << seed;
    }
  }
}

TEST(Explain, OnLargerGraphsNoExchangeCostsAProtectedVertex) {
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
    Random random(seed);
    const Graph plain = seed % 2 == 0 ? random_graph(40, random) : triangular_grid(7);
    const Graph graph = seed % 5 == 0 ? for_forest(plain) : plain;
    Vertices order = first_vertices(graph.size());
    random.shuffle(order);
    const Flags deleted = Greedy(graph).keep_in_order(order);
    Vertices spared = listed(deleted, false);
    std::erase_if(spared, [&](Vertex /*v*/) { return random.unit() < 0.5; });
    for (const DeletionReason& reason : explain_answer(graph, deleted, spared)) {
      Flags exchanged =
          reason.instead ? deleted : flagged(graph.size(), listed(flagged(graph.size(), spared), false));
      exchanged[reason.vertex] = 0;
      for (const Vertex v : reason.instead.value_or(Vertices())) exchanged[v] = 1;
      EXPECT_EQ(witness_outside(graph, exchanged).has_value(), !reason.instead) << seed;
      EXPECT_TRUE(std::ranges::none_of(spared, [&](Vertex v) { return exchanged[v] != 0; })) << seed;
    }
  }
}

TEST(Explain, AnExchangeCutsALongPathAtItsLightestVertex) {
  constexpr Vertex length = 500;
  Random random(1);
  std::vector<double> weights(2 * length);
  for (double& weight : weights) weight = 1 + random.below(10'000);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < length; ++v) {
    const Vertex start = random.below(length - 2);
    edges.insert(
        edges.end(),
        {{v - 1, v}, {start, length + v}, {start + 2 + random.below(length - 2 - start), length + v}});
  }
  Flags deleted(weights.size());
  std::fill(deleted.begin() + length + 1, deleted.end(), 1);
  for (const Graph& graph : {Graph(weights, edges), Graph(weights, edges, GraphClass::forest)}) {
    for (const DeletionReason& reason : explain_answer(graph, deleted, {})) {
      const auto ends = graph.neighbours(reason.vertex);
      EXPECT_EQ(picked(weights, reason.instead.value()),
                std::vector{*std::min_element(&weights[ends[0]], &weights[ends[1] + 1])});
    }
  }
}

TEST(Explain, ManyLongHolesAreNamedButNotListed) {
  // Each deleted vertex joins the two ends of one long path.
  constexpr Vertex length = 1000;
  std::vector<Edge> edges;
  for (Vertex v = 1; v < length; ++v)
    edges.insert(edges.end(), {{v - 1, v}, {0, length + v}, {length - 1, length + v}});
  const Graph graph = unweighted(2 * length, edges);
  Flags deleted(graph.size());
  std::fill(deleted.begin() + length + 1, deleted.end(), 1);
  const DeletionReason reason = explain_answer(graph, deleted, {}).at(0);
  EXPECT_TRUE(reason.kind == Kind::hole && reason.obstruction.empty() && reason.instead.value().size() == 1);
  EXPECT_EQ(explain_answer(cycle(length), flagged(length, Vertices{0}), {}).at(0).obstruction.size(), length);
}

}  // namespace
}  // namespace ptolemaic
