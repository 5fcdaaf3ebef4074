// The lines of a sparse matrix, rows or columns, laid out for vector instructions (sliced ELLPACK).
//
// Lines of about the same length form a slice, in which each has a lane. The slice stores the first entry of
// every line, then the second of every line, and so on:
//
//     lines   a b c      d e      f g      h          stored as   a d f h   b e g -   c - - -
//
// One loop then serves a whole slice, and has no branch that depends on a single line.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace ptolemaic {

inline constexpr std::size_t slice_lanes = 8;

struct Slices {
  /// Appends slices for the lines of `order`, which should fall in length. `lengths` is for all the lines,
  /// and the lanes that are left over get the number of those.
  void append(std::span<const std::uint32_t> order, std::span<const std::uint32_t> lengths);

  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }

  /// Where the first entry of a lane goes. Each further one is `slice_lanes` later.
  [[nodiscard]] std::size_t first_entry(std::size_t lane) const {
    return starts[lane / slice_lanes] + lane % slice_lanes;
  }

  std::vector<std::size_t> starts{0};  ///< Of each slice's entries.
  std::vector<std::uint32_t> lines;    ///< For each lane of each slice.
  std::vector<std::uint32_t> sources;  ///< For each entry, what it reads. Padding reads a 0.
  std::vector<float> coefficients;     ///< For each entry, or empty if all are 1.
};

}  // namespace ptolemaic
