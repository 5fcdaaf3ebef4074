#include <gmock/gmock.h>

#include "support/proofs.hpp"
#include "verify/proof_check.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using testing::HasSubstr;

template <typename Items>
auto& any_of(Items& items, Random& random) {
  return items[random.below(items.size())];
}

void damage_node(ProofPiece& piece, Random& random) {
  ProofNode& node = any_of(piece.nodes, random);
  const Vertex v = random.below(piece.vertices.size());
  switch (random.below(10)) {
    case 0: piece.nodes.erase(piece.nodes.begin() + (&node - piece.nodes.data())); break;
    case 1: std::swap(node, any_of(piece.nodes, random)); break;
    case 2: node.branch = node.branch == none || random.below(2) == 0 ? v : none; break;
    case 3: node.kept.push_back(v); break;
    case 4: node.deleted.push_back(v); break;
    case 5: node.dominated.push_back(v); break;
    case 6: std::swap(node.kept, node.deleted); break;
    case 7: node.shift += 1 + static_cast<int>(random.below(3)); break;
    case 8:
      if (!node.rows.empty()) any_of(node.rows, random) = random.below(piece.rows.size());
      break;
    default:
      if (!node.rows.empty()) any_of(node.multipliers, random) = random.below(multiplier_limit);
  }
}

void damage_piece(Proof& proof, std::size_t size, Random& random) {
  ProofPiece& piece = any_of(proof.pieces, random);
  const Vertex heir = any_of(piece.vertices, random);
  switch (random.below(8)) {
    case 0: piece.folds.emplace_back(random.below(size), heir); break;
    case 1:
      if (!piece.folds.empty()) any_of(piece.folds, random).second = heir;
      break;
    case 2: random.shuffle(piece.folds); break;
    case 3: std::swap(any_of(piece.vertices, random), any_of(piece.vertices, random)); break;
    case 4: piece.step = 1 + random.below(50); break;
    case 5:
      if (!piece.rows.empty()) ++any_of(piece.rows, random).at_least;
      break;
    case 6:
      if (!piece.rows.empty())
        any_of(any_of(piece.rows, random).vertices, random) = random.below(piece.vertices.size());
      break;
    default: proof.pieces.push_back(ProofPiece(piece));
  }
}

/// With one edge more or less, or one weight lower.
Graph damaged_graph(const Graph& graph, Random& random) {
  std::vector<double> weights = graph.weights();
  std::vector<Edge> edges = edges_of(graph);
  switch (random.below(3)) {
    case 0: any_of(weights, random) /= 4; break;
    case 1: any_of(edges, random) = edges.front(); break;
    default: edges.emplace_back(random.below(graph.size()), random.below(graph.size()));
  }
  return {weights, edges, graph.graph_class()};
}

TEST(DamagedProof, NeverConfirmsMoreThanTheOptimum) {
  int refused = 0;
  int weakened = 0;
  for (int seed = 0; seed < 220; ++seed) {
    Random random(seed);
    const Graph graph = seed >= 150     ? random_multigraph(11, random)
                        : seed % 3 == 0 ? sparse_graph(11, 20, random)
                                        : random_graph(11, random);
    Proof proof = proof_by_trees(graph);
    const Amount best = exact_optimum(graph);
    ASSERT_EQ(checked_proof(graph, proof).bound, best) << seed;
    proof.bound = 0;
    for (int round = 0; round < 100 && !proof.pieces.empty(); ++round) {
      Proof damaged = proof;
      for (int count = 0; count <= round % 3; ++count) {
        ProofPiece& piece = any_of(damaged.pieces, random);
        random.below(2) == 0 && !piece.nodes.empty() ? damage_node(piece, random)
                                                     : damage_piece(damaged, graph.size(), random);
      }
      const Checked checked = checked_proof(graph, damaged);
      ASSERT_LE(checked.bound, best) << seed << ' ' << round;
      refused += checked.fault.empty() ? 0 : 1;
      weakened += checked.fault.empty() && checked.bound < best ? 1 : 0;
      if (round % 50 > 0) continue;
      const Graph other = damaged_graph(graph, random);
      ASSERT_LE(checked_proof(other, proof).bound, exact_optimum(other)) << seed << ' ' << round;
    }
  }
  EXPECT_GT(refused, 1000);
  EXPECT_GT(weakened, 500);
}

/// A five-cycle in which vertex 0 is the lightest, and a proof that branches on it.
class FalsifiedProof : public testing::Test {
 protected:
  [[nodiscard]] std::string fault() const { return checked_proof(graph, proof).fault; }

  Graph graph = cycle(5).with_weights({2, 3, 3, 3, 3});
  Proof proof{{{{0, 1, 2, 3},
                {{4, 3}},
                0,
                {{Row::Kind::density, {0, 1, 2, 3}, {}, 1}},
                {{.dominated = {1, 2, 3}, .branch = 0}, {}, {.rows = {0}, .multipliers = {9}}}}},
              2};
  ProofPiece& piece = proof.pieces[0];
};

TEST_F(FalsifiedProof, NothingPasses) { EXPECT_EQ(fault(), ""); }

TEST_F(FalsifiedProof, ARaisedBound) {
  proof.bound = 3;
  EXPECT_THAT(fault(), HasSubstr("prove only 2"));
}

TEST_F(FalsifiedProof, ADroppedLeaf) {
  piece.nodes.pop_back();
  EXPECT_THAT(fault(), HasSubstr("before every branch has its leaves"));
}

TEST_F(FalsifiedProof, TheLightestVertexCalledDominated) {
  piece.nodes[0] = {.dominated = {0, 2, 3}, .branch = 1};
  EXPECT_THAT(fault(), HasSubstr("calls vertex 0 dominated"));
}

TEST_F(FalsifiedProof, AFoldBetweenStrangers) {
  piece.folds = {{4, 1}};
  EXPECT_THAT(fault(), HasSubstr("neither true twins nor on a path"));
}

TEST_F(FalsifiedProof, OneThatTakesTooLongIsRefused) {
  Effort effort(1, 20);
  EXPECT_THAT(check_proof(graph, ExactWeights(graph.weights()), proof, effort).fault,
              HasSubstr("--max-steps"));
}

}  // namespace
}  // namespace ptolemaic
