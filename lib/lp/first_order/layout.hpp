// How a packing LP and its iterate lie in memory.
//
// The columns are cut into tiles that fit the first-level cache. A block is stored twice: by columns, tile by
// tile, and by rows. So both halves of a pass only gather, each writes what no other task does, and the
// result depends neither on the threads nor on the width of the vectors.
#pragma once

#include <cstdint>
#include <vector>

#include "lp/first_order/packing_rows.hpp"
#include "lp/first_order/slices.hpp"

namespace ptolemaic {

inline constexpr std::size_t largest_tile = 4096;

/// Variables of the iterate, with what they were at the last restart.
struct Variables {
  void assign(std::size_t count, float value) {
    now.assign(count, value);
    anchor.assign(count, value);
  }

  std::vector<float> now;
  std::vector<float> anchor;
};

/// Each array is padded to whole slices, and beyond that by one column that is always 0.
struct ColumnLayout {
  explicit ColumnLayout(std::span<const double> given);

  [[nodiscard]] std::size_t tiles() const { return (count + tile_size - 1) / tile_size; }

  std::size_t count;
  std::size_t tile_size;
  std::vector<float> weights;
  std::vector<float> slopes;  ///< This and the next are the objective, as in `PackingLp::set_objective`.
  std::vector<float> curvatures;
  std::vector<float> loads;
  Variables values;
  std::vector<float> steps;
  std::vector<float> offered;  ///< What the rows read: in a pass the values extrapolated, and in a restart 1.
};

struct BlockLayout {
  BlockLayout(const PackingRows& given, std::span<const float> first_prices, const ColumnLayout& all_columns);

  bool has_discounts;
  std::size_t row_count;

  Slices columns;                        ///< Their entries read `prices`.
  std::vector<std::size_t> tile_starts;  ///< The first slice of each tile, and the end.
  Slices rows;  ///< Their entries read `terms` if there are discounts, or else the columns.
  std::vector<std::size_t> chunk_starts;  ///< The rows' slices, cut into tasks in the same way.

  // For each lane of `rows`.
  Variables prices;
  std::vector<float> price_steps;
  std::vector<float> least_scales;  ///< A price that would be fair if all rows of the block were alike.
  std::vector<float> limits;

  // With discounts, for each entry of `columns`.
  Variables discounts;
  std::vector<float> terms;  ///< What the entry adds to its row.

  // With discounts, for each lane of `columns`.
  Variables rebates;  ///< The price of the limit on the column's discounts. It tends to its highest price.
  std::vector<float> rebate_steps;
  std::vector<float> discount_steps;
};

}  // namespace ptolemaic
