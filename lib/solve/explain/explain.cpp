#include "solve/explain/explain.hpp"

#include "solve/explain/exchange_finder.hpp"
#include "solve/explain/obstruction_finder.hpp"

namespace ptolemaic {
namespace {

class Explainer {
 public:
  Explainer(const Graph& graph, const Flags& deleted, const Vertices& protected_vertices)
      : graph_(graph),
        deleted_(deleted),
        is_protected_(flagged(graph.size(), protected_vertices)),
        limit_(list_limit(graph, listed(deleted).size())),
        exchanges_(graph, deleted, is_protected_),
        among_kept_(graph, flagged(graph.size(), listed(deleted, false)), limit_) {
    if (!protected_vertices.empty()) among_protected_.emplace(graph, is_protected_, limit_);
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
    Vertices instead = exchanges_.find(v);
    if (instead.size() <= std::max<std::size_t>(limit_, graph_.degree(v))) return instead;
    Vertices neighbours;
    std::ranges::unique_copy(graph_.neighbours(v), std::back_inserter(neighbours));
    std::erase_if(neighbours, [&](Vertex u) { return deleted_[u] != 0; });
    return std::ranges::any_of(neighbours, [&](Vertex u) { return is_protected_[u] != 0; }) ? instead
                                                                                            : neighbours;
  }

  const Graph& graph_;
  const Flags& deleted_;
  Flags is_protected_;
  std::size_t limit_;
  ExchangeFinder exchanges_;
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
