#include <array>

#include "core/graph/triangles.hpp"
#include "core/graph/twins.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/clique_forest/kept_ptolemaic.hpp"
#include "solve/enumeration/counting_search.hpp"
#include "solve/enumeration/ptolemaic_masks.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/ptolemaic/chordal_cover.hpp"
#include "solve/ptolemaic/ptolemaic_reductions.hpp"
#include "solve/separators/families.hpp"

namespace ptolemaic {
namespace {

/// Counting more than four neighbours would only draw the set into a clique, which may stay.
std::unique_ptr<Separator> sparse_sets(const Graph& graph) {
  return rank_separator<PtolemaicMasks>(graph, 4);
}

/// The stronger rows get more work in a tree.
constexpr std::array<RowFamily, 3> ptolemaic_families{{{.make = hole_separator, .work_in_tree = 100},
                                                       {.make = density_separator, .work_in_tree = 600},
                                                       {.make = sparse_sets, .work_in_tree = 1200}}};

class PtolemaicRules final : public ClassRules {
 public:
  [[nodiscard]] std::unique_ptr<KeptGraph> kept_graph(const Graph& graph, std::vector<double> costs,
                                                      std::uint64_t seed) const override {
    return std::make_unique<KeptPtolemaic>(graph, std::move(costs), seed);
  }
  [[nodiscard]] Graph edges_in_kept_triangles(const Graph& graph) const override {
    return triangle_edges(graph);
  }
  [[nodiscard]] Vertices approximation(const Graph& /*graph*/) const override { return {}; }

  [[nodiscard]] std::size_t largest_small_graph() const override { return largest_rank_row; }
  [[nodiscard]] std::optional<Flags> solve_in_order(const Graph& graph, const Vertices& order,
                                                    std::uint64_t step_limit) const override {
    return ptolemaic::solve_in_order<PtolemaicMasks>(graph, order, step_limit);
  }
  [[nodiscard]] std::optional<Flags> solve_by_counting(const Graph& graph, const Flags& known,
                                                       std::uint64_t step_limit) const override {
    return ptolemaic::solve_by_counting<PtolemaicMasks>(graph, known, step_limit);
  }

  [[nodiscard]] Graph obstructed_blocks(Graph graph) const override {
    return without_ptolemaic_blocks(std::move(graph));
  }
  void fold(Subgraph& current, std::vector<Fold>& folds) const override {
    merge_twins(current, folds);
    shorten_paths(current, folds);
  }
  [[nodiscard]] Vertices first_twins(const Graph& graph) const override { return first_true_twins(graph); }

  [[nodiscard]] CliqueCover cover(const Graph& graph, const Budget& budget) const override {
    return chordal_cover(graph, budget);
  }
  [[nodiscard]] std::unique_ptr<Separator> rank_separator(const Graph& graph) const override {
    return sparse_sets(graph);
  }
  [[nodiscard]] std::span<const RowFamily> row_families() const override { return ptolemaic_families; }
};

}  // namespace

const ClassRules& ptolemaic_rules() {
  static const PtolemaicRules rules;
  return rules;
}

}  // namespace ptolemaic
