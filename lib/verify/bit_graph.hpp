#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "core/graph/graph.hpp"

namespace ptolemaic::bits {

using Set = std::uint64_t;

inline Set only(std::size_t v) { return Set{1} << v; }

/// Removes the highest vertex from a set that is not empty, and returns it.
inline std::size_t take(Set& set) {
  const std::size_t v = std::bit_width(set) - 1;
  set ^= only(v);
  return v;
}

/// A graph of at most 64 vertices. It tests a vertex by the layers around it, after Bandelt and Mulder.
class BitGraph {
 public:
  explicit BitGraph(const Graph& graph) {
    for (Vertex v = 0; v < graph.size(); ++v) {
      for (const Vertex u : graph.neighbours(v)) adjacent_[v] |= only(u);
    }
  }

  [[nodiscard]] Set neighbours(std::size_t v) const { return adjacent_[v]; }

  [[nodiscard]] Set reach(Set from, Set within) const {
    for (Set frontier = from; frontier != 0; from |= frontier) {
      Set next = 0;
      while (frontier != 0) next |= adjacent_[take(frontier)];
      frontier = next & within & ~from;
    }
    return from;
  }

  /// `set` is ptolemaic. It stays so exactly when adjacent vertices of the first layer around `v` are nested
  /// within it, and each component beyond hangs from one set of twins of that layer.
  [[nodiscard]] bool is_ptolemaic_with(Set set, std::size_t v) const {
    const Set layer = adjacent_[v] & set;
    const auto closed = [&](std::size_t a) { return (adjacent_[a] | only(a)) & layer; };
    for (Set rest = layer; rest != 0;) {
      const std::size_t a = take(rest);
      for (Set others = rest & adjacent_[a]; others != 0;) {
        const Set of_b = closed(take(others));
        if ((closed(a) | of_b) != closed(a) && (closed(a) | of_b) != of_b) return false;
      }
    }
    for (Set beyond = set & ~layer; beyond != 0;) {
      Set component = reach(std::bit_floor(beyond), beyond);
      beyond ^= component;
      Set hook = 0;
      while (component != 0) {
        const Set seen = adjacent_[take(component)] & layer;
        if (seen != 0 && hook != 0 && seen != hook) return false;
        hook |= seen;
      }
      for (const Set first = hook == 0 ? 0 : closed(take(hook)); hook != 0;) {
        if (closed(take(hook)) != first) return false;
      }
    }
    return true;
  }

 private:
  std::array<Set, 64> adjacent_{};
};

}  // namespace ptolemaic::bits
