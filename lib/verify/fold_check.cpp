#include "verify/fold_check.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <unordered_map>
#include <utility>

namespace ptolemaic {
namespace {

/// A graph in which vertices merge. A list may name a vertex that is gone, and is mended when it is read.
class Folding {
 public:
  explicit Folding(const Graph& graph) : lists_(graph.size()), stands_for_(first_vertices(graph.size())) {
    for (Vertex v = 0; v < graph.size(); ++v)
      lists_[v].assign(graph.neighbours(v).begin(), graph.neighbours(v).end());
  }

  [[nodiscard]] bool is_present(Vertex v) const { return stands_for_[v] == v; }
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
    while (last != none && !is_present(last)) last = stands_for_[last];
    while (v != last) v = std::exchange(stands_for_[v], last);
    return last;
  }

  std::vector<Vertices> lists_;
  Vertices stands_for_;  ///< The vertex itself, the one that it was contracted into, or `none`.
  std::uint64_t steps_ = 0;
};

}  // namespace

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
  Folding folding(folded.graph);
  for (std::size_t i = 0; i < piece.folds.size(); ++i) {
    const auto gone = static_cast<Vertex>(piece.vertices.size() + i);
    const Vertex heir = position[piece.folds[i].second];
    const std::uint64_t before = folding.steps();
    if (heir == none || !folding.is_present(heir))
      return {fmt::format("folds[{}] ends at a vertex that is not in the piece by then", i)};
    if (folding.merge_twins(gone, heir)) {
      folded.weights[heir] += folded.weights[gone];
    } else if (folding.contract(gone, heir)) {
      folded.weights[heir] = std::min(folded.weights[heir], folded.weights[gone]);
    } else {
      return {fmt::format("folds[{}] joins vertices that are neither true twins nor on a path", i)};
    }
    if (!effort.spend(folding.steps() - before)) return {"folds " + effort.excess()};
  }

  Jagged<Vertex> lists;
  for (Vertex v = 0; v < piece.vertices.size(); ++v) lists.add_row(folding.neighbours(v));
  folded.weights.resize(piece.vertices.size());
  folded.graph = Graph(std::vector<double>(piece.vertices.size(), 1), std::move(lists));
  return folded;
}

}  // namespace ptolemaic
