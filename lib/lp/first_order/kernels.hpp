// The inner loops of the first-order method, compiled once for each width of vectors. All widths do the same
// operations in the same order in each lane, and so give the same bits.
#pragma once

#include <list>

#include "lp/first_order/layout.hpp"

namespace ptolemaic {

/// A pass moves each variable to this mix of where a plain step would take it, where it is, and its anchor.
struct Blend {
  float stepped;
  float present;
  float anchor;
};

using BlockLayouts = std::list<BlockLayout>;

/// Each works on one tile of columns, or on one chunk of a block's rows. All tiles go before all chunks.
struct Kernels {
  const char* name;

  // Restarts: sets the anchors and the step sizes. `balance` is as in PackingLp.
  void (*restart_tile)(ColumnLayout& columns, BlockLayouts& blocks, std::size_t tile, float balance);
  void (*restart_chunk)(const ColumnLayout& columns, BlockLayout& block, std::size_t chunk, float balance);

  // One pass: a step of the values and the discounts, then one of the prices.
  void (*step_tile)(ColumnLayout& columns, BlockLayouts& blocks, std::size_t tile, Blend blend);
  void (*step_chunk)(const ColumnLayout& columns, BlockLayout& block, std::size_t chunk, Blend blend);

  /// Sets the loads, and returns the sum over the tile of the lesser of weight and load.
  double (*loaded_weight)(ColumnLayout& columns, const BlockLayouts& blocks, std::size_t tile);
};

/// Those that this processor can run, the widest first.
std::span<const Kernels> available_kernels();

}  // namespace ptolemaic
