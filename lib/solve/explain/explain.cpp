#include "solve/explain/explain.hpp"

#include <cmath>

#include "solve/classes/class_rules.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/explain/obstruction_finder.hpp"

namespace ptolemaic {
namespace {

/// The weights as positive whole numbers with an exact sum, where a protected vertex outweighs all the
/// others.
std::vector<double> exchange_costs(const Graph& graph, const Flags& is_protected) {
  double heaviest = 0;
  for (const Vertex v : listed(is_protected, false)) heaviest = std::max(heaviest, graph.weight(v));
  const double size = graph.size();
  const auto protected_count = static_cast<double>(std::ranges::count(is_protected, 1));
  const double steps = std::clamp(std::floor(0x1p50 / size / (protected_count + 1)), 1.0, 0x1p30);
  std::vector<double> costs(graph.size(), (steps + 1) * size);
  for (const Vertex v : listed(is_protected, false))
    costs[v] = 1 + (heaviest > 0 ? std::floor(graph.weight(v) / heaviest * steps) : 0);
  return costs;
}

class Explainer {
 public:
  Explainer(const Graph& graph, const Flags& deleted, const Vertices& protected_vertices)
      : graph_(graph),
        deleted_(deleted),
        protected_(protected_vertices),
        is_protected_(flagged(graph.size(), protected_vertices)),
        limit_(list_limit(graph, listed(deleted).size())),
        kept_(rules_for(graph).kept_graph(graph, exchange_costs(graph, is_protected_), /*seed=*/1)),
        among_kept_(graph, flagged(graph.size(), listed(deleted, false)), limit_) {
    kept_->grow(listed(deleted, false));
    if (!protected_.empty()) among_protected_.emplace(graph, is_protected_, limit_);
  }

  DeletionReason explain(Vertex v) {
    DeletionReason reason = among_kept_.find(v);
    const bool has_loop = reason.obstruction.size() == 1;
    if (has_loop) return reason;
    if (among_protected_) {
      if (DeletionReason fixed = among_protected_->find(v); fixed.kind != DeletionReason::Kind::none)
        return fixed;
    }
    reason.instead = exchange_for(v);
    return reason;
  }

 private:
  /// `v` must fit beside the protected vertices.
  Vertices exchange_for(Vertex v) {
    Vertices instead = kept_->eviction_for(v, {});
    if (instead.size() > std::max<std::size_t>(limit_, graph_.degree(v))) {
      Vertices neighbours;
      std::ranges::unique_copy(graph_.neighbours(v), std::back_inserter(neighbours));
      std::erase_if(neighbours, [&](Vertex u) { return deleted_[u] != 0; });
      if (spares_protected(neighbours)) return neighbours;
    }
    if (!spares_protected(instead)) return exchange_by_greedy(v);
    std::ranges::sort(instead);
    return instead;
  }

  [[nodiscard]] bool spares_protected(const Vertices& vertices) const {
    return std::ranges::none_of(vertices, [&](Vertex u) { return is_protected_[u] != 0; });
  }

  /// Slow, but sure. The fit test weighs only some ways to make room, and all of those may cost a protected
  /// vertex.
  [[nodiscard]] Vertices exchange_by_greedy(Vertex v) const {
    Vertices order = protected_;
    order.push_back(v);
    for (const Vertex u : listed(deleted_, false)) {
      if (!is_protected_[u]) order.push_back(u);
    }
    Vertices instead = listed(Greedy(graph_).keep_in_order(order));
    std::erase_if(instead, [&](Vertex u) { return deleted_[u] != 0; });
    return instead;
  }

  const Graph& graph_;
  const Flags& deleted_;
  const Vertices& protected_;
  Flags is_protected_;
  std::size_t limit_;
  std::unique_ptr<KeptGraph> kept_;
  ObstructionFinder among_kept_;
  std::optional<ObstructionFinder> among_protected_;
};

}  // namespace

std::vector<DeletionReason> explain_answer(const Graph& graph, const Flags& deleted,
                                           const Vertices& protected_vertices) {
  Explainer explainer(graph, deleted, protected_vertices);
  std::vector<DeletionReason> reasons;
  for (const Vertex v : listed(deleted)) reasons.push_back(explainer.explain(v));
  return reasons;
}

std::size_t list_limit(const Graph& graph, std::size_t deleted_count) {
  constexpr std::size_t least = 100;
  constexpr std::size_t entries_per_edge = 8;
  return std::max(least, entries_per_edge * (graph.size() + graph.edge_count()) /
                             std::max<std::size_t>(1, deleted_count));
}

}  // namespace ptolemaic
