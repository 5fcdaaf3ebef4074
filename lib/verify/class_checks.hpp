#pragma once

#include <cstdint>
#include <optional>

#include "verify/density_check.hpp"
#include "verify/fold_check.hpp"
#include "verify/rank_check.hpp"
#include "verify/recognition.hpp"

namespace ptolemaic {

/// All that the verifier knows of one class of graphs. The rest of it holds for any class whose obstructions
/// are 2-connected.
struct ClassChecks {
  std::optional<Witness> (*find_witness)(const Graph& graph);
  std::size_t largest_rank_row;
  SmallOptimum (*small_optimum)(const Graph& graph, std::uint64_t step_limit);
  SmallOptimum (*sparse_optimum)(const Graph& graph, double ceiling, std::uint64_t step_limit);
  DerivedCover (*derive_cover)(const Graph& graph);
  MakeFolds* make_folds;
  /// Whether a clique may stay whole. Pooling twins and the bound by neighbourhoods rest on that.
  bool keeps_cliques;
};

const ClassChecks& checks_for(const Graph& graph);

}  // namespace ptolemaic
