#include "core/weights/wide.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "support/proofs.hpp"
#include "verify/proof_check.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using namespace technique;

const Techniques exact_techniques{&presolve, &beliefs, &annealing, &rows, &enumeration, &tree};

TEST(Exact, EqualsBruteForceAndProvesIt) {
  for_each_graph(800, 11, [](const Graph& graph) {
    const ExactWeights weights(graph.weights());
    const Found exact = solved(graph, Flags(graph.size(), 1), exact_techniques);
    const Amount best = exact_optimum(graph);
    EXPECT_TRUE(hits_all(mask_of(exact.deleted), obstructions(graph)));
    EXPECT_EQ(weights.total(exact.deleted), best);
    EXPECT_EQ(checked_proof(graph, exact.proof.value_or(Proof())).bound, best);
  });
}

TEST(Exact, TheTreeAloneEqualsEnumeration) {
  std::size_t branches = 0;
  for (int seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const Graph graph =
        seed % 2 == 0 ? random_graph(12 + random.below(10), random) : sparse_graph(30, 55, random);
    const Proof proof = proof_by_trees(graph);
    const Checked checked = checked_proof(graph, proof);
    ASSERT_EQ(checked.fault, "") << seed;
    ASSERT_EQ(checked.bound, proof.bound) << seed;
    const double best = weight_of(graph, solve_small(graph, UINT64_MAX).value());
    ASSERT_NEAR(checked.bound.get_d(), best, 1e-12 * best) << seed;
    for (const ProofPiece& piece : proof.pieces) branches += piece.nodes.size() / 2;
  }
  EXPECT_GT(branches, 100);
}

/// Goes on from each piece of `earlier`, and from this answer. Returns the proof and the nodes that it
/// solved.
std::pair<Proof, std::size_t> resumed(const Graph& graph, Proof earlier, const Flags& answer,
                                      std::size_t most_nodes) {
  const ExactWeights weights(graph.weights());
  Effort effort(1);
  EXPECT_EQ(check_proof(graph, weights, earlier, effort).fault, "");
  const Kernel kernel(graph.with_weights(weights.working()));
  const Jagged<Fold> folds = kernel.folds_by_piece();
  Proof proof;
  std::size_t nodes = 0;
  for (std::size_t i = 0; i < folds.size(); ++i) {
    PieceProver prover(kernel.pieces()[i], folds[i], weights, kernel.project(answer)[i]);
    EXPECT_TRUE(prover.resume(earlier.pieces[i], Budget(), i));
    nodes += prover.grow_tree(most_nodes, Budget(), 1, {}, i);
    auto [piece, units] = prover.take_proof();
    proof.pieces.push_back(std::move(piece));
    proof.bound += weights.unit() * units;
  }
  return {std::move(proof), nodes};
}

TEST(Exact, ATreeGoesOnFromItsOpenLeavesWhateverTheIncumbent) {
  std::size_t open_leaves_solved = 0;
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Graph graph = seed % 2 == 0 ? sparse_graph(30, 60, random) : random_multigraph(24, random);
    const Proof whole = proof_by_trees(graph);
    const Flags optimum = solved(graph, Flags(graph.size(), 1), exact_techniques).deleted;
    EXPECT_EQ(resumed(graph, whole, optimum, SIZE_MAX).second, 0) << seed;
    for (const Flags& answer : {optimum, Flags(graph.size(), 1)}) {
      for (const Proof& earlier : {proof_by_trees(graph, 4), whole}) {
        const Proof further = resumed(graph, earlier, answer, 2).first;
        ASSERT_EQ(checked_proof(graph, further).fault, "") << seed;
        const auto [finished, nodes] = resumed(graph, further, answer, SIZE_MAX);
        ASSERT_EQ(checked_proof(graph, finished).fault, "") << seed;
        ASSERT_EQ(finished.bound, whole.bound) << seed;
        open_leaves_solved += nodes;
      }
    }
  }
  EXPECT_GT(open_leaves_solved, 50);
}

TEST(Exact, CountingEqualsEnumeration) {
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    Graph graph = seed % 2 == 0 ? random_graph(4 + random.below(16), random) : sparse_graph(26, 50, random);
    std::vector<double> weights(graph.size());
    for (double& weight : weights) weight = 1 + random.below(seed % 3 == 0 ? 1 : 1000);
    graph.set_weights(weights);
    const Flags counted =
        rules_for(graph).solve_by_counting(graph, Flags(graph.size(), 1), UINT64_MAX).value();
    ASSERT_EQ(weight_of(graph, counted), weight_of(graph, solve_small(graph, UINT64_MAX).value())) << seed;
  }
}

TEST(Exact, ASpentBudgetKeepsTheGivenAnswer) {
  const Graph graph = grid(20);
  const Flags start = greedy_answer(graph);
  EXPECT_EQ(solved(graph, start, exact_techniques, {.budget = Budget(now())}).deleted, start);
}

}  // namespace
}  // namespace ptolemaic
