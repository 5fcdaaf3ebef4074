#include "verify/class_checks.hpp"

#include <array>

#include "core/evidence/row.hpp"
#include "verify/bit_graph.hpp"
#include "verify/forest_bits.hpp"
#include "verify/sparse_rank_check.hpp"

namespace ptolemaic {
namespace {

using Narrow = bits::ForestBits<bits::Set>;
using Broad = bits::ForestBits<bits::WideSet>;

SmallOptimum small_forest_optimum(const Graph& graph, std::uint64_t step_limit) {
  return (graph.size() <= largest_rank_row ? small_optimum<Narrow> : small_optimum<Broad>)(graph, step_limit);
}

SmallOptimum sparse_forest_optimum(const Graph& graph, double ceiling, std::uint64_t step_limit) {
  return (graph.size() <= largest_rank_row ? sparse_optimum<Narrow> : sparse_optimum<Broad>)(graph, ceiling,
                                                                                             step_limit);
}

}  // namespace

const ClassChecks& checks_for(const Graph& graph) {
  static constexpr std::array<ClassChecks, class_traits.size()> checks{{
      {.find_witness = find_hole_or_gem,
       .largest_rank_row = largest_rank_row,
       .small_optimum = small_optimum<bits::PtolemaicBits>,
       .sparse_optimum = sparse_optimum<bits::PtolemaicBits>,
       .derive_cover = derive_chordal_cover,
       .make_folds = fold_twins_and_paths,
       .keeps_cliques = true},
      {.find_witness = find_any_cycle,
       .largest_rank_row = largest_forest_row,
       .small_optimum = small_forest_optimum,
       .sparse_optimum = sparse_forest_optimum,
       .derive_cover = derive_forest_cover,
       .make_folds = fold_branch_sets,
       .keeps_cliques = false},
  }};
  return checks.at(static_cast<std::size_t>(graph.graph_class()));
}

}  // namespace ptolemaic
