#include "verify/fold_check.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <unordered_map>
#include <utility>

#include "core/support/disjoint_sets.hpp"
#include "verify/class_checks.hpp"

namespace ptolemaic {
namespace {

/// A graph in which vertices merge. A list may name a vertex that is gone, and is mended when it is read.
class Folding {
 public:
  explicit Folding(const Graph& graph) : lists_(graph.size()), stands_for_(first_vertices(graph.size())) {
    for (Vertex v = 0; v < graph.size(); ++v)
      lists_[v].assign(graph.neighbours(v).begin(), graph.neighbours(v).end());
  }

  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  /// Sorted.
  const Vertices& neighbours(Vertex v) {
    Vertices& list = lists_[v];
    steps_ += list.size();
    for (Vertex& u : list) u = resolve(u);
    std::erase_if(list, [&](Vertex u) { return u == none || u == v; });
    if (!std::ranges::is_sorted(list)) std::ranges::sort(list);
    return list;
  }

  /// Contracts the edge if `gone` has at most one other neighbour, and that makes no triangle.
  bool contract(Vertex gone, Vertex heir) {
    const Vertices& around = neighbours(gone);
    if (around.size() > 2 || std::ranges::count(around, heir) == 0) return false;
    for (const Vertex other : around) {
      if (other == heir) continue;
      const auto [scanned, sought] =
          lists_[other].size() < lists_[heir].size() ? Edge(other, heir) : Edge(heir, other);
      if (std::ranges::binary_search(neighbours(scanned), sought)) return false;
      lists_[heir].push_back(other);
    }
    stands_for_[gone] = heir;
    return true;
  }

  /// Removes `gone` if the two have the same closed neighbourhood.
  bool merge_twins(Vertex gone, Vertex heir) {
    Vertices first = neighbours(gone);
    Vertices second = neighbours(heir);
    if (std::erase(first, heir) == 0 || std::erase(second, gone) == 0 || first != second) return false;
    stands_for_[gone] = none;
    return true;
  }

 private:
  Vertex resolve(Vertex v) {
    Vertex last = v;
    while (last != none && stands_for_[last] != last) last = stands_for_[last];
    while (v != last) v = std::exchange(stands_for_[v], last);
    return last;
  }

  std::vector<Vertices> lists_;
  Vertices stands_for_;  ///< The vertex itself, the one that it was contracted into, or `none`.
  std::uint64_t steps_ = 0;
};

}  // namespace

void fold_twins_and_paths(FoldedPiece& piece, const Vertices& heirs, Effort& effort) {
  const auto size = static_cast<Vertex>(piece.graph.size() - heirs.size());
  Folding folding(piece.graph);
  for (Vertex i = 0; i < heirs.size() && piece.fault.empty(); ++i) {
    const Vertex gone = size + i;
    const std::uint64_t before = folding.steps();
    if (folding.merge_twins(gone, heirs[i])) {
      piece.weights[heirs[i]] += piece.weights[gone];
    } else if (folding.contract(gone, heirs[i])) {
      piece.weights[heirs[i]] = std::min(piece.weights[heirs[i]], piece.weights[gone]);
    } else {
      piece.fault = fmt::format("folds[{}] joins vertices that are neither true twins nor on a path", i);
    }
    if (!effort.spend(folding.steps() - before)) piece.fault = "folds " + effort.excess();
  }
  if (!piece.fault.empty()) return;
  Jagged<Vertex> lists;
  for (Vertex v = 0; v < size; ++v) lists.add_row(folding.neighbours(v));
  piece.graph = Graph(std::vector<double>(size, 1), std::move(lists), piece.graph.graph_class());
}

void fold_branch_sets(FoldedPiece& piece, const Vertices& heirs, Effort& /*effort*/) {
  const auto size = static_cast<Vertex>(piece.graph.size() - heirs.size());
  Vertices survivor = first_vertices(piece.graph.size());
  for (Vertex gone = piece.graph.size(); gone-- > size;) {
    survivor[gone] = survivor[heirs[gone - size]];
    piece.weights[survivor[gone]] = std::min(piece.weights[survivor[gone]], piece.weights[gone]);
  }
  // The edges of a spanning tree of each set vanish, and its others become loops.
  DisjointSets trees(piece.graph.size());
  std::vector<Edge> edges;
  piece.graph.for_each_edge([&](Vertex u, Vertex v) {
    if (survivor[u] != survivor[v] || !trees.join(u, v)) edges.emplace_back(survivor[u], survivor[v]);
  });
  for (Vertex gone = size; gone < piece.graph.size() && piece.fault.empty(); ++gone) {
    if (trees.find(gone) != trees.find(survivor[gone]))
      piece.fault = fmt::format("folds[{}] makes a set that is not connected", gone - size);
  }
  piece.graph = Graph(std::vector<double>(size, 1), edges, piece.graph.graph_class());
}

Vertices members_of(const ProofPiece& piece) {
  Vertices members = piece.vertices;
  for (const Edge& fold : piece.folds) members.push_back(fold.first);
  return members;
}

FoldedPiece fold_piece(SubgraphCutter& cutter, const ExactWeights& weights, const ProofPiece& piece,
                       Effort& effort) {
  const Vertices members = members_of(piece);
  FoldedPiece folded{"", cutter.induced(members).graph};
  for (const Vertex v : members) folded.weights.push_back(weights.multiple(v));
  if (piece.folds.empty()) return folded;

  std::unordered_map<Vertex, Vertex> position;
  for (const Edge& fold : piece.folds) position[fold.second] = none;
  for (Vertex i = 0; i < members.size(); ++i) {
    if (const auto found = position.find(members[i]); found != position.end()) found->second = i;
  }
  Vertices heirs;
  for (const Edge& fold : piece.folds) {
    const Vertex heir = heirs.emplace_back(position[fold.second]);
    if (heir == none || (heir >= piece.vertices.size() && heir < piece.vertices.size() + heirs.size()))
      return {fmt::format("folds[{}] ends at a vertex that is not in the piece by then", heirs.size() - 1)};
  }
  checks_for(folded.graph).make_folds(folded, heirs, effort);
  folded.weights.resize(piece.vertices.size());
  return folded;
}

}  // namespace ptolemaic
