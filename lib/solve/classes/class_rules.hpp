// All that the solvers know of a class of graphs. The search, the bounds and the tree ask here, and hold for
// any class in which every hole is an obstruction and every obstruction is 2-connected.
//
// This folder holds only the interface and its types, and includes no other of the wing. The folders
// `ptolemaic` and `forest` implement it, and none includes them.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "solve/classes/clique_cover.hpp"
#include "solve/classes/folding.hpp"
#include "solve/classes/kept_graph.hpp"
#include "solve/classes/separator.hpp"

namespace ptolemaic {

class ClassRules {
 public:
  ClassRules() = default;
  ClassRules(const ClassRules&) = delete;
  ClassRules& operator=(const ClassRules&) = delete;
  virtual ~ClassRules() = default;

  // The fit test.

  /// `costs` are what evictions minimise: positive whole numbers with an exact sum.
  [[nodiscard]] virtual std::unique_ptr<KeptGraph> kept_graph(const Graph& graph, std::vector<double> costs,
                                                              std::uint64_t seed) const = 0;
  /// The graph less the edges that can stay only as bridges.
  [[nodiscard]] virtual Graph edges_in_kept_triangles(const Graph& graph) const = 0;
  /// Vertices to delete, the likeliest to fit back in last, by a method with a guarantee of its own. Empty if
  /// the class has none.
  [[nodiscard]] virtual Vertices approximation(const Graph& graph) const = 0;

  // Exhaustive search, as in small_solver.hpp and counting_search.hpp.

  [[nodiscard]] virtual std::size_t largest_small_graph() const = 0;
  [[nodiscard]] virtual std::optional<Flags> solve_in_order(const Graph& graph, const Vertices& order,
                                                            std::uint64_t step_limit) const = 0;
  [[nodiscard]] virtual std::optional<Flags> solve_by_counting(const Graph& graph, const Flags& known,
                                                               std::uint64_t step_limit) const = 0;

  // The reductions.

  /// The graph less edges that no answer need mind. A vertex that keeps a loop keeps nothing else.
  [[nodiscard]] virtual Graph obstructed_blocks(Graph graph) const = 0;
  /// Shrinks such a graph, and appends how.
  virtual void fold(Subgraph& current, std::vector<Fold>& folds) const = 0;
  /// For each vertex, the first of those that some optimum deletes just when it deletes this one.
  [[nodiscard]] virtual Vertices first_twins(const Graph& graph) const = 0;

  // The obstructions, as rows.

  [[nodiscard]] virtual CliqueCover cover(const Graph& graph, const Budget& budget) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Separator> rank_separator(const Graph& graph) const = 0;
  [[nodiscard]] virtual std::span<const RowFamily> row_families() const = 0;
};

const ClassRules& ptolemaic_rules();
const ClassRules& forest_rules();

inline const ClassRules& rules_for(const Graph& graph) {
  return graph.graph_class() == GraphClass::forest ? forest_rules() : ptolemaic_rules();
}

}  // namespace ptolemaic
