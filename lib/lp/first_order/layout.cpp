#include "lp/first_order/layout.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/graph/graph.hpp"
#include "core/support/error.hpp"
#include "core/support/radix_sort.hpp"

namespace ptolemaic {
namespace {

/// A small LP gets small tiles, so that it has enough for several threads.
constexpr std::size_t least_tiles = 16;
constexpr std::size_t smallest_tile = 256;
constexpr std::size_t entries_per_chunk = 16'384;

/// Long rows first. Those of one length come in the order of the tiles that read them.
Slices slice_rows(const Jagged<std::uint32_t>& columns, std::size_t tile_size) {
  std::vector<std::uint32_t> lengths(columns.size());
  for (std::size_t row = 0; row < columns.size(); ++row) lengths[row] = columns[row].size();
  std::vector<std::uint32_t> order = first_vertices(columns.size());
  const int tile_bits = std::countr_zero(tile_size);
  radix_sort(order, [&](std::uint32_t row) { return lengths[row] > 0 ? columns[row][0] >> tile_bits : 0; });
  radix_sort(order, [&](std::uint32_t row) { return ~lengths[row]; });
  Slices slices;
  slices.append(order, lengths);
  return slices;
}

std::vector<std::size_t> chunks_of(const Slices& slices) {
  std::vector<std::size_t> starts{0};
  for (std::size_t end = 1; end <= slices.size(); ++end) {
    if (end == slices.size() || slices.starts[end] - slices.starts[starts.back()] >= entries_per_chunk)
      starts.push_back(end);
  }
  return starts;
}

Slices slice_columns(std::span<const std::uint32_t> lengths, std::size_t tile_size,
                     std::vector<std::size_t>& tile_starts) {
  Slices slices;
  std::vector<std::uint32_t> order;
  tile_starts.assign(1, 0);
  for (std::size_t first = 0; first < lengths.size(); first += tile_size) {
    order.clear();
    for (std::size_t column = first; column < std::min(lengths.size(), first + tile_size); ++column) {
      if (lengths[column] > 0) order.push_back(column);
    }
    radix_sort(order, [&](std::uint32_t column) { return ~lengths[column]; });
    slices.append(order, lengths);
    tile_starts.push_back(slices.size());
  }
  return slices;
}

}  // namespace

ColumnLayout::ColumnLayout(std::span<const double> given)
    : count(given.size()),
      tile_size(std::clamp(std::bit_floor(count / least_tiles), smallest_tile, largest_tile)),
      weights(given.begin(), given.end()) {
  const std::size_t padded = count + slice_lanes;
  weights.resize(padded);
  slopes = weights;
  curvatures.resize(padded);
  loads.resize(padded);
  values.assign(padded, 0);
  std::fill_n(values.now.begin(), count, 1.0F);
  steps.resize(padded);
  offered.resize(padded);
}

BlockLayout::BlockLayout(const PackingRows& given, std::span<const float> first_prices,
                         const ColumnLayout& all_columns)
    : has_discounts(given.has_discounts),
      row_count(given.columns.size()),
      rows(slice_rows(given.columns, all_columns.tile_size)),
      chunk_starts(chunks_of(rows)) {
  if (given.columns.items().size() > INT32_MAX / 2) refuse("the LP has more than 2^30 entries in one block");
  std::vector<std::uint32_t> lengths(all_columns.count);
  for (const std::uint32_t column : given.columns.items()) ++lengths[column];
  columns = slice_columns(lengths, all_columns.tile_size, tile_starts);

  struct Cursor {
    std::uint32_t entry;
    float fair_price;  ///< At which the rows of this block alone would load the column fully.
  };
  std::vector<Cursor> cursors(all_columns.count);
  for (std::size_t lane = 0; lane < columns.lines.size(); ++lane) {
    if (const std::uint32_t column = columns.lines[lane]; column < all_columns.count)
      cursors[column] = {static_cast<std::uint32_t>(columns.first_entry(lane)),
                         all_columns.weights[column] / static_cast<float>(lengths[column])};
  }

  const std::size_t row_lanes = rows.lines.size();
  const std::size_t column_entries = columns.starts.back();
  columns.sources.assign(column_entries, row_lanes);
  rows.sources.assign(rows.starts.back(), has_discounts ? column_entries : all_columns.count);
  if (!given.coefficients.empty()) columns.coefficients.resize(column_entries);
  if (!given.coefficients.empty() && !has_discounts) rows.coefficients.resize(rows.starts.back());
  prices.assign(row_lanes + 1, 0);
  price_steps.resize(row_lanes);
  least_scales.resize(row_lanes + 1);
  limits.resize(row_lanes);

  for (std::size_t lane = 0; lane < row_count; ++lane) {
    given.columns.prefetch_ahead(std::span(rows.lines).first(row_count), lane);
    const std::uint32_t row = rows.lines[lane];
    limits[lane] = given.limits[row];
    if (!first_prices.empty()) prices.now[lane] = first_prices[row];
    float crowding = 0;
    std::size_t entry = rows.first_entry(lane);
    for (std::size_t item = given.columns.start(row); item < given.columns.start(row + 1); ++item) {
      const std::uint32_t column = given.columns.items()[item];
      const float coefficient = given.coefficients.empty() ? 1 : given.coefficients[item];
      Cursor& cursor = cursors[column];
      columns.sources[cursor.entry] = lane;
      rows.sources[entry] = has_discounts ? cursor.entry : column;
      if (!columns.coefficients.empty()) columns.coefficients[cursor.entry] = coefficient;
      if (!rows.coefficients.empty()) rows.coefficients[entry] = coefficient;
      crowding += std::abs(coefficient) / cursor.fair_price;
      cursor.entry += slice_lanes;
      entry += slice_lanes;
    }
    least_scales[lane] = crowding > 0 ? static_cast<float>(given.columns[row].size()) / crowding : 0;
    if (!given.price_scales.empty()) least_scales[lane] = given.price_scales[row];
  }
  if (!has_discounts) return;

  discounts.assign(column_entries, 0);
  terms.resize(column_entries + 1);
  rebates.assign(columns.lines.size(), 0);
  rebate_steps.resize(columns.lines.size());
  discount_steps.resize(columns.lines.size());
}

}  // namespace ptolemaic
