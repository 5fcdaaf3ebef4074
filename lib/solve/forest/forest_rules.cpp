#include <array>

#include "solve/classes/class_rules.hpp"
#include "solve/enumeration/counting_search.hpp"
#include "solve/enumeration/forest_masks.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/forest/contraction.hpp"
#include "solve/forest/degree_ratio.hpp"
#include "solve/forest/edge_partition.hpp"
#include "solve/forest/kept_forest.hpp"
#include "solve/forest/large_cliques.hpp"
#include "solve/separators/families.hpp"

namespace ptolemaic {
namespace {

using Narrow = ForestMasks<std::uint64_t>;
using Wide = ForestMasks<WideMask>;

std::unique_ptr<Separator> loose_sets(const Graph& graph) { return rank_separator<Narrow>(graph, 4); }
/// These begin as cliques, of which a forest keeps two vertices, and go on to whatever is nearly one.
std::unique_ptr<Separator> dense_sets(const Graph& graph) {
  return rank_separator<Narrow>(graph, Narrow::capacity);
}

constexpr std::array<RowFamily, 5> forest_families{{{.make = hole_separator, .work_in_tree = 100},
                                                    {.make = density_separator, .work_in_tree = 600},
                                                    {.make = loose_sets, .work_in_tree = 600},
                                                    {.make = dense_sets, .work_in_tree = 600},
                                                    {.make = large_clique_separator, .work_in_tree = 50}}};

class ForestRules final : public ClassRules {
 public:
  [[nodiscard]] std::unique_ptr<KeptGraph> kept_graph(const Graph& graph, std::vector<double> costs,
                                                      std::uint64_t seed) const override {
    return std::make_unique<KeptForest>(graph, std::move(costs), seed);
  }
  [[nodiscard]] Graph edges_in_kept_triangles(const Graph& graph) const override {
    return {graph.weights(), std::span<const Edge>()};
  }
  [[nodiscard]] Vertices approximation(const Graph& graph) const override {
    return choose_by_degree_ratio(graph);
  }

  [[nodiscard]] std::size_t largest_small_graph() const override { return largest_forest_row; }
  [[nodiscard]] std::optional<Flags> solve_in_order(const Graph& graph, const Vertices& order,
                                                    std::uint64_t step_limit) const override {
    return (graph.size() <= Narrow::capacity ? ptolemaic::solve_in_order<Narrow>
                                             : ptolemaic::solve_in_order<Wide>)(graph, order, step_limit);
  }
  [[nodiscard]] std::optional<Flags> solve_by_counting(const Graph& graph, const Flags& known,
                                                       std::uint64_t step_limit) const override {
    return (graph.size() <= Narrow::capacity ? ptolemaic::solve_by_counting<Narrow>
                                             : ptolemaic::solve_by_counting<Wide>)(graph, known, step_limit);
  }

  [[nodiscard]] Graph obstructed_blocks(Graph graph) const override {
    return without_bridges(std::move(graph));
  }
  void fold(Subgraph& current, std::vector<Fold>& folds) const override {
    contract_dominated(current, folds);
  }
  [[nodiscard]] Vertices first_twins(const Graph& graph) const override {
    return first_vertices(graph.size());
  }

  [[nodiscard]] CliqueCover cover(const Graph& graph, const Budget& budget) const override {
    return edge_partition(graph, budget);
  }
  [[nodiscard]] std::unique_ptr<Separator> rank_separator(const Graph& graph) const override {
    return dense_sets(graph);
  }
  [[nodiscard]] std::span<const RowFamily> row_families() const override { return forest_families; }
};

}  // namespace

const ClassRules& forest_rules() {
  static const ForestRules rules;
  return rules;
}

}  // namespace ptolemaic
