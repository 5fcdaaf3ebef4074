#pragma once

#include <array>

#include "verify/bit_graph.hpp"

namespace ptolemaic::bits {

__extension__ using WideSet = unsigned __int128;

inline Set low_half(WideSet set) { return static_cast<Set>(set); }
inline Set high_half(WideSet set) { return static_cast<Set>(set >> 64U); }

inline std::size_t first(WideSet set) {
  return low_half(set) != 0 ? first(low_half(set)) : 64 + first(high_half(set));
}
inline std::size_t take(WideSet& set) {
  const std::size_t v =
      (high_half(set) != 0 ? 64 + std::bit_width(high_half(set)) : std::bit_width(low_half(set))) - 1;
  set ^= WideSet{1} << v;
  return v;
}
inline int count(WideSet set) { return count(low_half(set)) + count(high_half(set)); }

/// As PtolemaicBits, for forests and as many vertices as a `Word` has bits. A vertex fits if it has at most
/// one edge into each tree.
template <typename Word>
class ForestBits {
 public:
  using Set = Word;

  explicit ForestBits(const Graph& graph) {
    for (Vertex v = 0; v < graph.size(); ++v) {
      for (const Vertex u : graph.neighbours(v)) {
        repeated_[v] |= adjacent_[v] & Set{1} << u;
        adjacent_[v] |= Set{1} << u;
      }
      looped_ |= adjacent_[v] & Set{1} << v;
    }
  }

  [[nodiscard]] Set neighbours(std::size_t v) const { return adjacent_[v]; }
  [[nodiscard]] Set never_kept() const { return looped_; }
  [[nodiscard]] Set forest_edges_back(std::size_t v) const { return adjacent_[v] & ((Set{1} << v) - 1); }

  [[nodiscard]] bool fits(Set set, std::size_t v) const {
    for (Set rest = adjacent_[v] & set; rest != 0;) {
      if ((met_twice(set, take(rest)) >> v & 1U) != 0) return false;
    }
    return true;
  }

  [[nodiscard]] Set shut_out(Set set, std::size_t v, Set open, std::uint64_t& /*tests*/) const {
    return open & met_twice(set, v);
  }

 private:
  /// The vertices with two edges into the tree that `v` has in `set`.
  [[nodiscard]] Set met_twice(Set set, std::size_t v) const {
    Set once = adjacent_[v];
    Set twice = repeated_[v];
    for (set &= ~(Set{1} << v); (once & set) != 0;) {
      const std::size_t u = first(once & set);
      set ^= Set{1} << u;
      twice |= repeated_[u] | (once & adjacent_[u]);
      once |= adjacent_[u];
    }
    return twice;
  }

  std::array<Set, 8 * sizeof(Set)> adjacent_{};
  std::array<Set, 8 * sizeof(Set)> repeated_{};
  Set looped_ = 0;
};

}  // namespace ptolemaic::bits
