// A state's lowest three bits are its lane, and the others number its block. So a sum over the states that
// agree on some members has two steps: whole blocks are added, and then the few sums are folded and packed by
// shuffles. Neither needs a table of indices.
#include "solve/scopes/scope_kernels.hpp"

#include "core/support/vector_code.hpp"

namespace ptolemaic {
namespace {

/// A link goes this many times as far as would make its ends agree. Slow, wide disagreements then fade
/// sooner.
constexpr float over_relaxation = 1.5;
/// As powers of two. A belief begins no lower, which keeps it clear of the slow, denormal numbers.
constexpr float least_belief = -60;
/// Marginals far below this count as equal.
constexpr float negligible = 1e-20F;
/// The most that one update changes a belief, as a power of two.
constexpr float longest_step = 15;
constexpr float barred_cost = 1e30F;

using Floats = Floats8;
using Ints = std::int32_t __attribute__((vector_size(32)));

/// The bits of `value` that are in `mask`, packed together.
constexpr unsigned packed_bits(unsigned value, unsigned mask) {
  return mask == 0 ? 0 : ((value & mask & -mask) != 0 ? 1 : 0) + 2 * packed_bits(value, mask & (mask - 1));
}
/// The inverse.
constexpr unsigned spread_bits(unsigned value, unsigned mask) {
  return mask == 0 ? 0 : (value % 2 == 1 ? mask & -mask : 0) + spread_bits(value / 2, mask & (mask - 1));
}

PTOLEMAIC_BEGIN_INLINED

Floats load(const float* from) { return load_vector<Floats>(from); }
Floats all(float value) { return value - Floats{}; }
Floats within(Floats a, float limit) { return smaller(larger(a, all(-limit)), all(limit)); }
float total(Floats a) { return ((a[0] + a[4]) + (a[2] + a[6])) + ((a[1] + a[5]) + (a[3] + a[7])); }

/// Within 0.01, rising, and 0 at 1.
Floats rough_log2(Floats positive) {
  const Ints bits = reinterpret_cast<Ints>(positive) - 0x3F800000;
  const Floats fraction = __builtin_convertvector(bits & 0x7FFFFF, Floats) * 0x1p-23F;
  return __builtin_convertvector(bits, Floats) * 0x1p-23F + 0.346F * fraction * (1 - fraction);
}

/// To four digits.
Floats power_of_two(Floats exponent) {
  constexpr float rounder = 0x1.8p23F;  // Adding it leaves the nearest whole number in the lowest bits.
  const Floats whole = exponent + rounder;
  const Floats rest = exponent - (whole - rounder);
  const Floats near_one = (1 + 0.6931472F * rest) + rest * rest * (0.242229F + 0.0561F * rest);
  return reinterpret_cast<Floats>(reinterpret_cast<Ints>(near_one) +
                                  ((reinterpret_cast<Ints>(whole) & 0x1FF) << 23));
}

template <unsigned... From>
Floats shuffled(Floats a) {
  return __builtin_shufflevector(a, a, From...);
}

/// The shuffles for a link that shares these of the lanes' three bits.
template <unsigned Shared, typename = std::make_integer_sequence<unsigned, lanes>>
struct Lanes;
template <unsigned Shared, unsigned... Lane>
struct Lanes<Shared, std::integer_sequence<unsigned, Lane...>> {
  static constexpr std::size_t states = std::size_t{1} << std::popcount(Shared);

  /// A sum for each of the link's states, in the first lanes.
  static Floats folded(Floats a) {
    if constexpr ((Shared & 1U) == 0) a += shuffled<(Lane ^ 1U)...>(a);
    if constexpr ((Shared & 2U) == 0) a += shuffled<(Lane ^ 2U)...>(a);
    if constexpr ((Shared & 4U) == 0) a += shuffled<(Lane ^ 4U)...>(a);
    return shuffled<spread_bits(Lane, Shared)...>(a);
  }
  static Floats spread(Floats a) { return shuffled<packed_bits(Lane, Shared)...>(a); }
};

template <typename Visit>
void with_lanes(ScopeMask shared, Visit visit) {
  switch (shared % lanes) {
    case 0: return visit(Lanes<0>());
    case 1: return visit(Lanes<1>());
    case 2: return visit(Lanes<2>());
    case 3: return visit(Lanes<3>());
    case 4: return visit(Lanes<4>());
    case 5: return visit(Lanes<5>());
    case 6: return visit(Lanes<6>());
    default: return visit(Lanes<7>());
  }
}

/// Calls `visit` for each subset of the mask, rising.
template <typename Visit>
void for_each_subset(std::size_t mask, Visit visit) {
  std::size_t subset = 0;
  do {
    visit(subset);
  } while ((subset = (subset - mask) & mask) != 0);
}

/// A vertex's table, as seen by a link that has some of its members.
struct Projection {
  Projection(const ScopeTables& tables, Vertex v, ScopeMask shared)
      : table(tables.beliefs[tables.model.allowed.start(v)]),
        shared(shared),
        shared_blocks(shared & ~(lanes - 1)),
        other_blocks((lanes * tables.model.allowed[v].size() - lanes) & ~shared) {}

  /// Calls `visit(blocks...)` for the blocks that agree with this first one on the shared members, up to four
  /// at a time.
  template <typename Visit>
  void for_each_block(float* first, Visit visit) const {
    const std::size_t one = other_blocks & -other_blocks;
    const std::size_t rest = other_blocks ^ one;
    const std::size_t two = rest & -rest;
    if (one == 0) return visit(first);
    if (two == 0) return visit(first, first + one);
    for_each_subset(rest ^ two, [&](std::size_t offset) {
      visit(first + offset, first + offset + one, first + offset + two, first + offset + one + two);
    });
  }

  /// The link's table of sums. It writes up to a block past the end.
  void sum_into(float* sums) const {
    with_lanes(shared, [&]<typename Shuffles>(Shuffles) {
      for_each_subset(shared_blocks, [&](std::size_t group) {
        Floats sum{};
        for_each_block(table + group, [&](auto*... blocks) { sum += (load(blocks) + ...); });
        store(sums, Shuffles::folded(sum));
        sums += Shuffles::states;
      });
    });
  }

  /// Replaces each entry by `combine(entry, the link's entry for it)`.
  template <typename Combine>
  void apply(const float* entries, Combine combine) const {
    with_lanes(shared, [&]<typename Shuffles>(Shuffles) {
      for_each_subset(shared_blocks, [&](std::size_t group) {
        const Floats entry = Shuffles::spread(load(entries));
        entries += Shuffles::states;
        for_each_block(table + group,
                       [&](auto*... blocks) { (store(blocks, combine(load(blocks), entry)), ...); });
      });
    });
  }

  void multiply(const float* factors) const {
    apply(factors, [](Floats belief, Floats factor) { return belief * factor; });
  }

  float* table;
  ScopeMask shared;
  std::size_t shared_blocks;  ///< As offsets in the table.
  std::size_t other_blocks;
};

/// What `unpacked` gives for a state in which the vertex is deleted.
constexpr float deleted_state = float{ScopeModel::deleted} - float{ScopeModel::no_price};

Floats unpacked(std::uint32_t prices_paid) {
  const Ints codes =
      (Ints{} + static_cast<std::int32_t>(prices_paid)) >> Ints{0, 4, 8, 12, 16, 20, 24, 28} & 0xF;
  return __builtin_convertvector(codes, Floats) - float{ScopeModel::no_price};
}

Floats own_costs(Floats paid, OwnCosts costs) {
  return paid == deleted_state ? all(costs.share) : costs.price * paid;
}

Ints allowed_lanes(std::uint8_t allowed) { return (Ints{1, 2, 4, 8, 16, 32, 64, 128} & allowed) != 0; }

void refresh_vertex(ScopeTables& tables, Vertex v) {
  const ScopeModel& model = tables.model;
  const std::span<const std::uint8_t> allowed = model.allowed[v];
  const std::span<const std::uint32_t> paid = model.prices_paid[v];
  float* const table = tables.beliefs[model.allowed.start(v)];
  const OwnCosts costs = tables.believed_costs[v] = tables.costs[v];
  for (std::size_t block = 0; block < allowed.size(); ++block) {
    const Floats own = own_costs(unpacked(paid[block & (paid.size() - 1)]), costs);
    store(table + lanes * block, allowed_lanes(allowed[block]) ? own : all(barred_cost));
  }
  for (const std::uint32_t index : model.links_at[v]) {
    const Link& link = model.links[index];
    const float sign = link.ends[0] == v ? 1 : -1;
    Projection(tables, v, link.shared[link.ends[0] == v ? 0 : 1])
        .apply(tables.transfers[link.first_block],
               [&](Floats cost, Floats transfer) { return cost + sign * transfer; });
  }
  Floats lows = all(barred_cost);
  for (std::size_t block = 0; block < allowed.size(); ++block)
    lows = smaller(lows, load(table + lanes * block));
  float least = barred_cost;
  for (std::size_t lane = 0; lane < lanes; ++lane) least = std::min(least, lows[lane]);
  tables.least_costs[v] = least;
  const float coldness = 1 / tables.temperature;
  for (std::size_t block = 0; block < allowed.size(); ++block) {
    const Floats cost = load(table + lanes * block);
    const Floats belief = power_of_two(larger((least - cost) * coldness, all(least_belief)));
    store(table + lanes * block, cost < barred_cost / 2 ? belief : Floats{});
  }
}

/// Also scales the beliefs to a sum of 1, and notes what they expect.
void take_in_costs(ScopeTables& tables, Vertex v, float* marginals) {
  const std::span<const std::uint32_t> paid = tables.model.prices_paid[v];
  const OwnCosts believed = std::exchange(tables.believed_costs[v], tables.costs[v]);
  const OwnCosts fall{.share = (believed.share - tables.costs[v].share) / tables.temperature,
                      .price = (believed.price - tables.costs[v].price) / tables.temperature};
  const Projection own(tables, v, lanes * paid.size() - 1);
  own.sum_into(marginals);
  Floats all_mass{};
  Floats kept_mass{};
  Floats sum{};
  Floats squares{};
  for (std::size_t state = 0; state < lanes * paid.size(); state += lanes) {
    const Floats times = unpacked(paid[state / lanes]);
    const Floats factor = power_of_two(within(own_costs(times, fall), longest_step));
    const Floats mass = factor * load(marginals + state);
    const Floats kept = times == deleted_state ? Floats{} : mass;
    all_mass += mass;
    kept_mass += kept;
    sum += kept * times;
    squares += kept * times * times;
    store(marginals + state, factor);
  }
  const float scale = 1 / (total(all_mass) + negligible * 1e-5F);
  own.apply(marginals, [&](Floats belief, Floats factor) { return belief * (factor * scale); });
  const float mean = scale * total(sum);
  tables.expected[v] = {
      .kept = scale * total(kept_mass), .paid = mean, .paid_variance = scale * total(squares) - mean * mean};
}

/// Each end's marginals give their place to the factors by which its beliefs change.
void match_marginals(ScopeTables& tables, const Link& link, float* of_first, float* of_second) {
  const Projection first(tables, link.ends[0], link.shared[0]);
  const Projection second(tables, link.ends[1], link.shared[1]);
  first.sum_into(of_first);
  second.sum_into(of_second);
  float* const transfers = tables.transfers[link.first_block];
  const std::size_t states = link.states();
  const float temperature = tables.temperature;
  const float reach = over_relaxation / 2;
  for (std::size_t state = 0; state < states; state += lanes) {
    const Floats ratio = (load(of_first + state) + negligible) / (load(of_second + state) + negligible);
    const Floats step = within(reach * rough_log2(ratio), longest_step);
    const Floats factor = power_of_two(step);
    store(transfers + state, load(transfers + state) + temperature * step);
    store(of_first + state, 1 / factor);
    store(of_second + state, factor);
  }
  first.multiply(of_first);
  second.multiply(of_second);
}

void refresh(ScopeTables& tables, Vertex first, Vertex end) {
  for (Vertex v = first; v < end; ++v) refresh_vertex(tables, v);
}

void sweep(ScopeTables& tables, Vertex first, Vertex end) {
  // Left unset, since a call for one vertex must be cheap.
  alignas(Floats) std::array<float, (1U << largest_scope) + lanes> of_first;
  alignas(Floats) std::array<float, (1U << largest_scope) + lanes> of_second;
  for (Vertex v = first; v < end; ++v) {
    take_in_costs(tables, v, of_first.data());
    for (const std::uint32_t index : tables.model.links_at[v]) {
      const Link& link = tables.model.links[index];
      if (link.ends[0] == v) match_marginals(tables, link, of_first.data(), of_second.data());
    }
  }
}

PTOLEMAIC_END_INLINED

}  // namespace

std::span<const ScopeKernels> available_scope_kernels() {
  static const std::vector<ScopeKernels> available = [] {
    std::vector<ScopeKernels> kernels;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
      kernels.push_back({.name = "AVX2", .refresh = Avx2<refresh>::run, .sweep = Avx2<sweep>::run});
#endif
    kernels.push_back({.name = "portable", .refresh = Portable<refresh>::run, .sweep = Portable<sweep>::run});
    return kernels;
  }();
  return available;
}

}  // namespace ptolemaic
