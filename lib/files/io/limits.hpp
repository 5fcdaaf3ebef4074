#pragma once

#include <cstdint>

#include "core/support/error.hpp"

namespace ptolemaic {

/// What one input may hold. Each has a flag `--max-...`, which the refusal names.
struct Limits {
  /// Indices are 32 bits wide, and the digraph has several nodes for each vertex and edge.
  static constexpr std::uint64_t most_vertices = 250'000'000;
  static constexpr std::uint64_t most_edges = 500'000'000;
  static constexpr std::uint64_t most_nesting = 2'000;

  std::uint64_t vertices = 50'000'000;
  std::uint64_t edges = 200'000'000;
  std::uint64_t bytes = std::uint64_t{2} << 30U;        ///< Of one instance, decompressed.
  std::uint64_t line_bytes = std::uint64_t{64} << 20U;  ///< In the formats that are made of lines.
  std::uint64_t nesting = 200;

  /// Refuses the input `name` if `count` bytes are too many.
  void check_bytes(std::uint64_t count, std::string_view name) const {
    if (count > bytes)
      refuse("{}: holds more than the limit of {} bytes; raise it with --max-bytes", name, bytes);
  }
};

}  // namespace ptolemaic
