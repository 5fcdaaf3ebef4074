#pragma once

#include <optional>

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Why an answer deletes a vertex, and what it would take to keep it.
struct DeletionReason {
  enum class Kind : std::uint8_t { none, hole, gem, cycle };

  Vertex vertex = 0;
  Kind kind = Kind::none;  ///< Of what would return with the vertex. With `none`, it need not go at all.
  /// Its vertices: a hole or cycle in cyclic order, or a gem as its path and then its apex. Empty if it is
  /// too long to list.
  Vertices obstruction = {};
  /// Kept vertices whose deletion lets it stay, rising. Nothing if there are none: the rest of the
  /// obstruction is protected, or it is a loop.
  std::optional<Vertices> instead = {};
};

}  // namespace ptolemaic
