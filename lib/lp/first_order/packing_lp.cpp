#include "lp/first_order/packing_lp.hpp"

#include <array>
#include <numeric>

#include "core/support/parallel.hpp"

namespace ptolemaic {
namespace {

/// Fewer stay in one core's cache, and passing them between two costs more than it saves.
constexpr std::size_t entries_per_thread = 60'000;

/// The last pass is a plain step, which ends within all bounds.
Blend blend_for(std::size_t pass, std::size_t passes) {
  if (pass + 1 == passes) return {.stepped = 1, .present = 0, .anchor = 0};
  const float anchor = 1 / static_cast<float>(pass + 2);
  return {.stepped = 2 * (1 - anchor), .present = anchor - 1, .anchor = anchor};
}

double priced_limits(const BlockLayout& block, std::size_t chunk) {
  double total = 0;
  for (std::size_t lane = slice_lanes * block.chunk_starts[chunk];
       lane < slice_lanes * block.chunk_starts[chunk + 1]; ++lane)
    total += static_cast<double>(block.prices.now[lane]) * block.limits[lane];
  return total;
}

}  // namespace

PackingLp::PackingLp(std::span<const double> weights, const Kernels& kernels)
    : kernels_(kernels), columns_(weights) {}

PackingLp::Block PackingLp::add(const PackingRows& rows, std::span<const float> prices) {
  return blocks_.emplace(blocks_.end(), rows, prices, columns_);
}

void PackingLp::iterate(std::size_t passes, double balance, unsigned threads) {
  std::vector<std::pair<BlockLayout*, std::size_t>> chunks;
  for (BlockLayout& block : blocks_) {
    for (std::size_t chunk = 0; chunk + 1 < block.chunk_starts.size(); ++chunk)
      chunks.emplace_back(&block, chunk);
  }
  std::vector<double> loaded(columns_.tiles());
  std::vector<double> paid(chunks.size());

  // The first round restarts, and the last works out the bound.
  const auto work_on_tile = [&](std::size_t round, std::size_t tile) {
    if (round == 0) return kernels_.restart_tile(columns_, blocks_, tile, static_cast<float>(balance));
    if (round <= passes) return kernels_.step_tile(columns_, blocks_, tile, blend_for(round - 1, passes));
    loaded[tile] = kernels_.loaded_weight(columns_, blocks_, tile);
  };
  const auto work_on_chunk = [&](std::size_t round, std::size_t index) {
    const auto [block, chunk] = chunks[index];
    if (round == 0) return kernels_.restart_chunk(columns_, *block, chunk, static_cast<float>(balance));
    if (round <= passes) return kernels_.step_chunk(columns_, *block, chunk, blend_for(round - 1, passes));
    paid[index] = priced_limits(*block, chunk);
  };
  parallel_phases(passes + 2, std::array{loaded.size(), paid.size()},
                  std::min<std::size_t>(threads, 1 + entries() / entries_per_thread),
                  [&](std::size_t round, std::size_t phase, std::size_t index) {
                    if (phase == 0) return work_on_tile(round, index);
                    work_on_chunk(round, index);
                  });
  bound_ =
      std::accumulate(loaded.begin(), loaded.end(), 0.0) - std::accumulate(paid.begin(), paid.end(), 0.0);
}

std::vector<float> PackingLp::prices(Block block) {
  std::vector<float> prices(block->row_count);
  for (std::size_t lane = 0; lane < prices.size(); ++lane)
    prices[block->rows.lines[lane]] = block->prices.now[lane];
  return prices;
}

std::vector<float> PackingLp::discounts(Block block, const PackingRows& rows) {
  std::vector<float> discounts(rows.columns.items().size());
  for (std::size_t lane = 0; lane < block->row_count; ++lane) {
    const std::uint32_t row = block->rows.lines[lane];
    std::size_t entry = block->rows.first_entry(lane);
    for (std::size_t item = rows.columns.start(row); item < rows.columns.start(row + 1); ++item) {
      discounts[item] = block->discounts.now[block->rows.sources[entry]];
      entry += slice_lanes;
    }
  }
  return discounts;
}

std::size_t PackingLp::entries() const {
  std::size_t entries = 0;
  for (const BlockLayout& block : blocks_) entries += block.columns.starts.back();
  return entries;
}

}  // namespace ptolemaic
