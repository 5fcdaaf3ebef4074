#include "lp/first_order/kernels.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/support/vector_code.hpp"

namespace ptolemaic {
namespace {

PTOLEMAIC_BEGIN_INLINED

// What differs between the widths. Plain loads beat the gather instruction, and 16 lanes were no quicker than
// 8, since the passes wait for memory.

struct Width4 {
  using Floats = Floats4;
  static Floats gather(const float* from, const std::uint32_t* at) {
    return Floats{from[at[0]], from[at[1]], from[at[2]], from[at[3]]};
  }
};

#ifdef __x86_64__
struct Width8 {
  using Floats = Floats8;
  static Floats gather(const float* from, const std::uint32_t* at) {
    return Floats{from[at[0]], from[at[1]], from[at[2]], from[at[3]],
                  from[at[4]], from[at[5]], from[at[6]], from[at[7]]};
  }
};
#endif

/// Keeps a step finite where a line is empty.
constexpr float tiny = 1e-30F;

template <typename Width>
struct Loops {
  using Floats = typename Width::Floats;
  static constexpr std::size_t width = sizeof(Floats) / sizeof(float);

  /// A sum for each column of one tile, and a last one that takes the padding.
  class TileSums {
   public:
    TileSums(const ColumnLayout& columns, std::size_t tile)
        : first(tile * columns.tile_size), size(std::min(columns.tile_size, columns.count - first)) {
      std::fill_n(sums_.begin(), size + slice_lanes, 0.0F);
    }
    void add(const std::uint32_t* columns, Floats amounts) {
      for (std::size_t i = 0; i < width; ++i) sums_[std::min(columns[i] - first, size)] += amounts[i];
    }
    [[nodiscard]] Floats at(std::size_t column) const { return load(&sums_[column - first]); }

    const std::size_t first;
    const std::size_t size;

   private:
    std::array<float, largest_tile + slice_lanes> sums_;
  };

  static Floats load(const float* from) { return load_vector<Floats>(from); }
  static Floats gather(const float* from, const std::uint32_t* at) { return Width::gather(from, at); }
  static Floats positive(Floats a) { return larger(a, Floats{}); }
  static Floats magnitude(Floats a) { return larger(a, -a); }

  static Floats times_coefficient(const Slices& slices, std::size_t entry, Floats amounts) {
    return slices.coefficients.empty() ? amounts : amounts * load(&slices.coefficients[entry]);
  }

  /// Calls `visit(lane, first entry, end of the entries)` for each vector of lanes in a part of the slices.
  template <typename Visit>
  static void for_each_vector(const Slices& slices, std::span<const std::size_t> part_starts,
                              std::size_t part, Visit visit) {
    for (std::size_t slice = part_starts[part]; slice < part_starts[part + 1]; ++slice) {
      for (std::size_t offset = 0; offset < slice_lanes; offset += width)
        visit(slice * slice_lanes + offset, slices.starts[slice] + offset, slices.starts[slice + 1]);
    }
  }

  static Floats dot(const Slices& slices, std::size_t first, std::size_t end, const float* sources) {
    Floats sum{};
    for (std::size_t entry = first; entry < end; entry += slice_lanes)
      sum += times_coefficient(slices, entry, gather(sources, &slices.sources[entry]));
    return sum;
  }

  /// Moves variables, for which a plain step would give `stepped`. Returns that step taken twice.
  static Floats advance(Variables& variables, std::size_t at, Floats present, Floats stepped, Blend blend) {
    store(&variables.now[at],
          blend.stepped * stepped + blend.present * present + blend.anchor * load(&variables.anchor[at]));
    return stepped + stepped - present;
  }

  static void step_discounts(BlockLayout& block, std::size_t tile, Blend blend, TileSums& loads) {
    const Slices& columns = block.columns;
    for_each_vector(columns, block.tile_starts, tile,
                    [&](std::size_t lane, std::size_t first, std::size_t end) {
                      const Floats rebate = load(&block.rebates.now[lane]);
                      const Floats step = load(&block.discount_steps[lane]);
                      Floats sum = -rebate;
                      for (std::size_t entry = first; entry < end; entry += slice_lanes) {
                        const Floats price = gather(block.prices.now.data(), &columns.sources[entry]);
                        const Floats discount = load(&block.discounts.now[entry]);
                        sum += times_coefficient(columns, entry, price);
                        store(&block.terms[entry],
                              advance(block.discounts, entry, discount,
                                      positive(discount + step * (price - positive(rebate))), blend));
                      }
                      loads.add(&columns.lines[lane], sum);
                    });
  }

  static void step_rebates(const ColumnLayout& all, BlockLayout& block, std::size_t tile, Blend blend) {
    const Slices& columns = block.columns;
    for_each_vector(columns, block.tile_starts, tile,
                    [&](std::size_t lane, std::size_t first, std::size_t end) {
                      const Floats value = gather(all.offered.data(), &columns.lines[lane]);
                      Floats excess = -value;
                      for (std::size_t entry = first; entry < end; entry += slice_lanes) {
                        const Floats discount = load(&block.terms[entry]);
                        excess += discount;
                        store(&block.terms[entry], times_coefficient(columns, entry, value) - discount);
                      }
                      const Floats rebate = load(&block.rebates.now[lane]);
                      advance(block.rebates, lane, rebate,
                              positive(rebate + load(&block.rebate_steps[lane]) * excess), blend);
                    });
  }

  static void step_tile(ColumnLayout& all, BlockLayouts& blocks, std::size_t tile, Blend blend) {
    TileSums loads(all, tile);
    for (BlockLayout& block : blocks) {
      if (block.has_discounts) {
        step_discounts(block, tile, blend, loads);
        continue;
      }
      for_each_vector(
          block.columns, block.tile_starts, tile, [&](std::size_t lane, std::size_t first, std::size_t end) {
            loads.add(&block.columns.lines[lane], dot(block.columns, first, end, block.prices.now.data()));
          });
    }
    for (std::size_t at = loads.first; at < loads.first + loads.size; at += width) {
      const Floats value = load(&all.values.now[at]);
      const Floats step = load(&all.steps[at]);
      const Floats stepped =
          (value + step * (load(&all.slopes[at]) - loads.at(at))) / (1 + step * load(&all.curvatures[at]));
      store(&all.offered[at],
            advance(all.values, at, value, smaller(positive(stepped), Floats{} + 1), blend));
    }
    for (BlockLayout& block : blocks) {
      if (block.has_discounts) step_rebates(all, block, tile, blend);
    }
  }

  static void step_chunk(const ColumnLayout& all, BlockLayout& block, std::size_t chunk, Blend blend) {
    const float* const sources = block.has_discounts ? block.terms.data() : all.offered.data();
    for_each_vector(block.rows, block.chunk_starts, chunk,
                    [&](std::size_t lane, std::size_t first, std::size_t end) {
                      const Floats excess = dot(block.rows, first, end, sources) - load(&block.limits[lane]);
                      const Floats price = load(&block.prices.now[lane]);
                      advance(block.prices, lane, price,
                              positive(price + load(&block.price_steps[lane]) * excess), blend);
                    });
  }

  /// The steps are those of packing_lp.hpp. Meanwhile `offered` and `terms` hold the scales of what the rows
  /// read.
  static void restart_tile(ColumnLayout& all, BlockLayouts& blocks, std::size_t tile, float balance) {
    TileSums pulls(all, tile);
    for (BlockLayout& block : blocks) {
      const Slices& columns = block.columns;
      for_each_vector(columns, block.tile_starts, tile,
                      [&](std::size_t lane, std::size_t first, std::size_t end) {
                        Floats pull{};
                        Floats highest{};
                        for (std::size_t entry = first; entry < end; entry += slice_lanes) {
                          const Floats scale = gather(block.least_scales.data(), &columns.sources[entry]) +
                                               gather(block.prices.now.data(), &columns.sources[entry]);
                          pull += magnitude(times_coefficient(columns, entry, scale));
                          highest = larger(highest, scale);
                        }
                        if (block.has_discounts) restart_discounts(block, lane, first, end, highest, balance);
                        pulls.add(&columns.lines[lane], block.has_discounts ? pull + highest : pull);
                      });
    }
    for (std::size_t at = pulls.first; at < pulls.first + pulls.size; at += width) {
      store(&all.steps[at], balance / (pulls.at(at) + tiny));
      store(&all.values.anchor[at], load(&all.values.now[at]));
    }
    std::fill_n(&all.offered[pulls.first], pulls.size, 1.0F);
  }

  /// A rebate has the scale of its column's `highest` price.
  static void restart_discounts(BlockLayout& block, std::size_t lane, std::size_t first, std::size_t end,
                                Floats highest, float balance) {
    // A column of many rows moves its discount among a few. Scales of 1 and of 1 / count were both slower.
    const std::size_t count = (end - first + slice_lanes - 1) / slice_lanes;
    const float scale = 1.5F / std::sqrt(static_cast<float>(count));
    for (std::size_t entry = first; entry < end; entry += slice_lanes) {
      store(&block.terms[entry], magnitude(times_coefficient(block.columns, entry, Floats{} + 1)) + scale);
      store(&block.discounts.anchor[entry], load(&block.discounts.now[entry]));
    }
    store(&block.discount_steps[lane], balance * scale / (highest + highest + tiny));
    store(&block.rebate_steps[lane], highest / (balance * (1 + scale * static_cast<float>(count))));
    store(&block.rebates.anchor[lane], load(&block.rebates.now[lane]));
  }

  static void restart_chunk(const ColumnLayout& all, BlockLayout& block, std::size_t chunk, float balance) {
    const Slices& rows = block.rows;
    const float* const sources = block.has_discounts ? block.terms.data() : all.offered.data();
    for_each_vector(
        rows, block.chunk_starts, chunk, [&](std::size_t lane, std::size_t first, std::size_t end) {
          Floats pull{};
          for (std::size_t entry = first; entry < end; entry += slice_lanes)
            pull += magnitude(times_coefficient(rows, entry, gather(sources, &rows.sources[entry])));
          const Floats price = load(&block.prices.now[lane]);
          store(&block.price_steps[lane],
                (load(&block.least_scales[lane]) + price) / (balance * pull + tiny));
          store(&block.prices.anchor[lane], price);
        });
  }

  static double loaded_weight(ColumnLayout& all, const BlockLayouts& blocks, std::size_t tile) {
    TileSums loads(all, tile);
    for (const BlockLayout& block : blocks) {
      const Slices& columns = block.columns;
      for_each_vector(columns, block.tile_starts, tile,
                      [&](std::size_t lane, std::size_t first, std::size_t end) {
                        Floats sum{};
                        Floats highest{};
                        for (std::size_t entry = first; entry < end; entry += slice_lanes) {
                          const Floats price = gather(block.prices.now.data(), &columns.sources[entry]);
                          sum += times_coefficient(columns, entry, price);
                          highest = larger(highest, price);
                        }
                        loads.add(&columns.lines[lane], block.has_discounts ? sum - highest : sum);
                      });
    }
    double total = 0;
    for (std::size_t at = loads.first; at < loads.first + loads.size; at += width) {
      store(&all.loads[at], loads.at(at));
      const Floats lesser = smaller(loads.at(at), load(&all.weights[at]));
      for (std::size_t i = 0; i < width; ++i) total += lesser[i];
    }
    return total;
  }
};

PTOLEMAIC_END_INLINED

template <template <auto> typename Compiled, typename Floats>
Kernels kernels_for(const char* name) {
  return {.name = name,
          .restart_tile = Compiled<Loops<Floats>::restart_tile>::run,
          .restart_chunk = Compiled<Loops<Floats>::restart_chunk>::run,
          .step_tile = Compiled<Loops<Floats>::step_tile>::run,
          .step_chunk = Compiled<Loops<Floats>::step_chunk>::run,
          .loaded_weight = Compiled<Loops<Floats>::loaded_weight>::run};
}

}  // namespace

std::span<const Kernels> available_kernels() {
  static const std::vector<Kernels> available = [] {
    std::vector<Kernels> kernels;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) kernels.push_back(kernels_for<Avx2, Width8>("AVX2"));
#endif
    kernels.push_back(kernels_for<Portable, Width4>("portable"));
    return kernels;
  }();
  return available;
}

}  // namespace ptolemaic
