#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "core/graph/graph.hpp"

namespace ptolemaic::bits {

using Set = std::uint64_t;

inline Set only(std::size_t v) { return Set{1} << v; }

inline std::size_t first(Set set) { return static_cast<std::size_t>(std::countr_zero(set)); }

/// Removes the highest vertex from a set that is not empty, and returns it.
inline std::size_t take(Set& set) {
  const std::size_t v = std::bit_width(set) - 1;
  set ^= only(v);
  return v;
}

/// std::popcount would be a call into the runtime.
inline int count(Set set) {
  constexpr Set all = ~Set{0};
  set -= set >> 1U & all / 3;
  set = (set & all / 5) + (set >> 2U & all / 5);
  return static_cast<int>(((set + (set >> 4U)) & all / 17) * (all / 255) >> 56U);
}

/// A graph of at most 64 vertices. It tests a vertex by the layers around it, after Bandelt and Mulder.
class PtolemaicBits {
 public:
  using Set = bits::Set;

  explicit PtolemaicBits(const Graph& graph) {
    for (Vertex v = 0; v < graph.size(); ++v) {
      for (const Vertex u : graph.neighbours(v)) adjacent_[v] |= only(u);
    }
  }

  [[nodiscard]] Set neighbours(std::size_t v) const { return adjacent_[v]; }

  [[nodiscard]] static Set never_kept() { return 0; }

  /// One edge from `v` into each component of its earlier neighbours. A cycle of such edges would leave a
  /// hole at its last vertex.
  [[nodiscard]] Set forest_edges_back(std::size_t v) const {
    Set ends = 0;
    for (Set earlier = adjacent_[v] & (only(v) - 1); earlier != 0;
         earlier ^= reach(only(first(earlier)), earlier))
      ends |= only(first(earlier));
    return ends;
  }

  [[nodiscard]] Set reach(Set from, Set within) const {
    for (Set frontier = from; frontier != 0; from |= frontier)
      frontier = neighbours_of(frontier) & within & ~from;
    return from;
  }

  /// `set` is ptolemaic. It stays so exactly when the first layer around `v` is connected in each component,
  /// and passes the test below.
  [[nodiscard]] bool fits(Set set, std::size_t v) const {
    for (Set layer = adjacent_[v] & set; layer != 0;) {
      const Set part = reach(std::bit_floor(layer), layer);
      layer ^= part;
      if ((reach(part, set) & layer) != 0 || !has_good_layers(set, part)) return false;
    }
    return true;
  }

  /// The vertices of `open` that can join `set` alone, but not together with `v`, which can too.
  [[nodiscard]] Set shut_out(Set set, std::size_t v, Set open, std::uint64_t& tests) const {
    // With a neighbour in two of the parts that `v` joins, a vertex needs `v` itself to connect its layer.
    Set in_one = 0;
    Set in_two = 0;
    Set detached = 0;
    Set at_distance_two = 0;
    for (Set layer = adjacent_[v] & set; layer != 0;) {
      Set touched = 0;
      Set part = std::bit_floor(layer);
      for (Set frontier = part; frontier != 0; part |= frontier) {
        touched |= neighbours_of(frontier);
        frontier = touched & set & ~part;
      }
      const Set second = neighbours_of(part & layer);
      detached |= touched & ~second;
      at_distance_two |= std::has_single_bit(part & layer) ? second & adjacent_[v] : second;
      in_two |= in_one & touched;
      in_one |= touched;
      layer &= ~part;
    }
    Set out = open & ((in_two & ~adjacent_[v]) | (detached & adjacent_[v]));
    const Set joined = (set & (in_one | adjacent_[v])) | only(v);
    for (Set rest = open & at_distance_two & ~out; rest != 0;) {
      const std::size_t u = take(rest);
      const Set layer = adjacent_[u] & joined;
      if (!std::has_single_bit(layer) && (++tests, !has_good_layers(joined, layer))) out |= only(u);
    }
    return out;
  }

 private:
  [[nodiscard]] Set neighbours_of(Set set) const {
    Set all = 0;
    for (; set != 0; set &= set - 1) all |= adjacent_[first(set)];
    return all;
  }

  /// For a first `layer` that is connected: it has vertices that see all of it, and so has each component of
  /// the rest, in turn. A vertex of the second layer hangs from one such set alone, and from the same
  /// vertices as its neighbours there.
  [[nodiscard]] bool has_good_layers(Set set, Set layer) const {
    const Set beyond = set & ~layer;
    Set taken = 0;
    for (Set part = layer; layer != 0; part = layer == 0 ? 0 : reach(std::bit_floor(layer), layer)) {
      Set centres = part;
      for (Set rest = part; rest != 0; rest &= rest - 1) centres &= adjacent_[first(rest)] | (rest & -rest);
      const Set hanging = neighbours_of(centres) & beyond;
      if (centres == 0 || (hanging & taken) != 0) return false;
      for (Set rest = std::has_single_bit(centres) ? 0 : hanging; rest != 0;) {
        const Set own = adjacent_[take(rest)];
        for (Set others = own & rest; others != 0;) {
          if ((adjacent_[take(others)] & centres) != (own & centres)) return false;
        }
      }
      taken |= hanging;
      layer ^= centres;
    }
    return true;
  }

  std::array<Set, 64> adjacent_{};
};

}  // namespace ptolemaic::bits
