#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lp/node_lp.hpp"
#include "solve/exact/node_bound.hpp"

namespace ptolemaic {

/// Where a node's LP ended, and its children's begin.
struct WarmStart {
  std::vector<SharedRow> rows;
  std::vector<NodeLp::Status> row_statuses;
  std::vector<NodeLp::Status> vertex_statuses;
};

/// All that the nodes of one round share. None of it changes while they are solved.
struct NodeContext {
  const Graph& graph;  ///< Its weights are only in the order of the true ones.
  const std::vector<Whole>& weights;
  const Whole& primal_bound;  ///< The weight of the incumbent, the best answer so far.
  std::span<const SharedRow> cut_pool;
  Budget budget;
};

struct NodeOutcome {
  ProofNode steps;  ///< Without its multipliers, which are here:
  Multipliers multipliers;
  Whole bound;
  double share = 0;  ///< The bound before rounding, over the primal bound.
  WarmStart warm_start;
  std::vector<SharedRow> useful_cuts;
  Flags answer;  ///< One that is lighter than the primal bound, if it found any.
};

/// Reduces a node, bounds it by rounds of cuts, and unless that closes it, fixes what it can and chooses a
/// branch. Nothing if the budget ran out first. Otherwise the outcome depends only on the arguments.
std::optional<NodeOutcome> solve_node(const NodeContext& context, Cutter& cutter, Fixings fixings,
                                      const WarmStart& start, std::uint64_t seed);

}  // namespace ptolemaic
