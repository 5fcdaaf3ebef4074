// Sets of a few vertices as the bits of a word.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "core/graph/graph.hpp"

namespace ptolemaic {

template <typename Mask>
constexpr Mask bit(std::size_t v) {
  return Mask{1} << v;
}
template <typename Mask>
constexpr Mask first_bits(std::size_t count) {
  return count == 0 ? 0 : ~Mask{0} >> (8 * sizeof(Mask) - count);
}
template <typename Mask>
constexpr bool several(Mask set) {
  return (set & (set - 1)) != 0;
}

inline unsigned lowest(std::uint64_t set) { return static_cast<unsigned>(std::countr_zero(set)); }

__extension__ using WideMask = unsigned __int128;

inline unsigned lowest(WideMask set) {
  const auto low = static_cast<std::uint64_t>(set);
  return low != 0 ? lowest(low) : 64 + lowest(static_cast<std::uint64_t>(set >> 64U));
}

/// Without `-march`, std::popcount is a call into the runtime, which takes twice as long.
inline int size_of(std::uint64_t set) {
  set -= set >> 1U & 0x5555555555555555U;
  set = (set & 0x3333333333333333U) + (set >> 2U & 0x3333333333333333U);
  return static_cast<int>(((set + (set >> 4U)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56U);
}

inline int size_of(WideMask set) {
  return size_of(static_cast<std::uint64_t>(set)) + size_of(static_cast<std::uint64_t>(set >> 64U));
}

/// A vertex's neighbours, and those among them to which it has two edges.
template <typename Mask>
struct Links {
  Mask all = 0;
  Mask doubled = 0;

  void add(std::size_t v) {
    doubled |= all & bit<Mask>(v);
    all |= bit<Mask>(v);
  }
};

template <typename Mask>
Links<Mask> earlier_neighbours(const Graph& graph, Vertex v) {
  Links<Mask> links;
  for (const Vertex u : graph.neighbours(v)) {
    if (u < v) links.add(u);
  }
  return links;
}

/// A small graph as a mask of neighbours for each vertex.
template <typename Word>
class MaskGraph {
 public:
  using Mask = Word;
  static constexpr std::size_t capacity = 8 * sizeof(Mask);

  [[nodiscard]] Mask around(unsigned v) const { return around_[v]; }

  /// Makes `v` the last vertex, adjacent to the earlier ones in `neighbours`.
  void push(unsigned v, Links<Mask> neighbours) {
    around_[v] = neighbours.all;
    for (Mask rest = neighbours.all; rest != 0; rest &= rest - 1) around_[lowest(rest)] |= bit<Mask>(v);
  }
  void pop(unsigned v) {
    for (Mask rest = around_[v]; rest != 0; rest &= rest - 1) around_[lowest(rest)] &= ~bit<Mask>(v);
  }

  [[nodiscard]] Mask component_of(unsigned v, Mask within) const {
    return (reached_from(v, within) & within) | bit<Mask>(v);
  }

  /// All the neighbours of that component's vertices, `within` it or not.
  [[nodiscard]] Mask reached_from(unsigned v, Mask within) const {
    Mask reached = around_[v];
    for (within &= ~bit<Mask>(v); (reached & within) != 0;) {
      Mask fresh = reached & within;
      for (within &= ~fresh; fresh != 0; fresh &= fresh - 1) reached |= around_[lowest(fresh)];
    }
    return reached;
  }

 private:
  std::array<Mask, capacity> around_{};
};

}  // namespace ptolemaic
