#include "solve/scopes/scope_graph.hpp"

namespace ptolemaic {
namespace {

constexpr unsigned word_bits = 6;

/// A family of subsets of a scope, as a bit for each.
class Subsets {
 public:
  explicit Subsets(unsigned size) : count_(std::size_t{1} << (std::max(size, word_bits) - word_bits)) {
    std::fill_n(words_.begin(), count_, 0);
  }

  void add(ScopeMask set) { words_[set >> word_bits] |= bit<std::uint64_t>(set % 64); }

  void add_supersets() {
    constexpr std::array<std::uint64_t, word_bits> lacking{0x5555555555555555, 0x3333333333333333,
                                                           0x0F0F0F0F0F0F0F0F, 0x00FF00FF00FF00FF,
                                                           0x0000FFFF0000FFFF, 0x00000000FFFFFFFF};
    for (std::size_t i = 0; i < count_; ++i) {
      for (unsigned member = 0; member < word_bits; ++member)
        words_[i] |= (words_[i] & lacking[member]) << (1U << member);
    }
    for (std::size_t member = 1; member < count_; member *= 2) {
      for (std::size_t i = member; i < count_; i = (i + 1) | member) words_[i] |= words_[i ^ member];
    }
  }

  [[nodiscard]] std::uint8_t byte(std::size_t index) const { return words_[index / 8] >> (8 * (index % 8)); }

 private:
  std::size_t count_;
  std::array<std::uint64_t, (1U << (largest_scope - word_bits))> words_;
};

/// From the middle edge b c of each path a b c d: the C4s, and the gems.
void add_small_obstructions(const ScopeGraph& graph, Subsets& barred) {
  const auto& around = graph.around;
  const auto each = [](ScopeMask set, auto visit) {
    for (; set != 0; set &= set - 1) visit(lowest(std::uint64_t{set}), set & -set);
  };
  for (unsigned b = 0; b < graph.size; ++b) {
    each(around[b] & first_bits<ScopeMask>(b), [&](unsigned c, ScopeMask only_c) {
      const ScopeMask middle = bit<ScopeMask>(b) | only_c;
      each(around[b] & ~around[c] & ~middle, [&](unsigned a, ScopeMask only_a) {
        each(around[c] & ~around[b] & ~middle, [&](unsigned d, ScopeMask only_d) {
          const ScopeMask path = only_a | middle | only_d;
          if ((around[a] & only_d) != 0) return barred.add(path);
          each(around[a] & around[b] & around[c] & around[d],
               [&](unsigned /*apex*/, ScopeMask apex) { barred.add(path | apex); });
        });
      });
    });
  }
}

/// The holes that go on from a chordless `path` at its `last` vertex, through `open` ones, to one of `goals`.
void add_holes(const ScopeGraph& graph, ScopeMask path, unsigned last, ScopeMask open, ScopeMask goals,
               Subsets& barred) {
  const ScopeMask next = graph.around[last];
  for (ScopeMask ends = next & goals; ends != 0; ends &= ends - 1) barred.add(path | (ends & -ends));
  if ((goals & ~next) == 0) return;
  for (ScopeMask rest = next & open; rest != 0; rest &= rest - 1)
    add_holes(graph, path | (rest & -rest), lowest(std::uint64_t{rest}), open & ~next, goals & ~next, barred);
}

}  // namespace

void ScopeGraph::list_allowed(std::span<std::uint8_t> allowed) const {
  Subsets barred(size);
  add_small_obstructions(*this, barred);
  // Each hole is found from its last vertex, and the first of that one's two neighbours in it.
  for (unsigned last = 0; last < size; ++last) {
    const ScopeMask open = first_bits<ScopeMask>(last) & ~around[last];
    for (ScopeMask ends = around[last] & first_bits<ScopeMask>(last); open != 0 && several(ends);) {
      const unsigned first = lowest(std::uint64_t{ends});
      ends &= ends - 1;
      add_holes(*this, bit<ScopeMask>(last) | bit<ScopeMask>(first), first, open, ends & ~around[first],
                barred);
    }
  }
  for (unsigned padding = size; padding < lane_bits; ++padding) barred.add(bit<ScopeMask>(padding));
  barred.add_supersets();
  for (std::size_t block = 0; block < allowed.size(); ++block) allowed[block] = ~barred.byte(block);
}

void ScopeGraph::list_prices_paid(std::span<std::uint32_t> paid) const {
  const auto get = [&](ScopeMask state) { return paid[state / lanes] >> (4 * (state % lanes)) & 0xFU; };
  const auto put = [&](ScopeMask state, std::uint32_t code) {
    paid[state / lanes] |= code << (4 * (state % lanes));
  };
  const auto own = bit<ScopeMask>(centre);
  put(own, ScopeModel::no_price - 1);
  for (ScopeMask kept = 1; kept < own; ++kept) {
    ScopeMask others = kept & (kept - 1);
    for (ScopeMask front = kept & -kept; front != 0 && others != 0;) {
      const ScopeMask reached = joined[lowest(std::uint64_t{front})] & others;
      front = (front & (front - 1)) | reached;
      others ^= reached;
    }
    put(own | kept, get(own | others) + 1);
  }
  for (ScopeMask state = 2 * own; state < lanes; ++state) put(state, get(state % (2 * own)));
}

}  // namespace ptolemaic
