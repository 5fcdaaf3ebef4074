#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace ptolemaic {

/// What must remain of a graph once an answer is deleted. `ClassRules` tells the solvers how to work for
/// each, and `ClassChecks` the verifier.
enum class GraphClass : std::uint8_t { ptolemaic, forest };

/// As flags, artifacts and the verifier spell them.
inline constexpr std::array<std::string_view, 2> class_names{"ptolemaic", "forest"};

inline std::string_view class_name(GraphClass graph_class) {
  return class_names.at(static_cast<std::size_t>(graph_class));
}

inline std::optional<GraphClass> class_named(std::string_view name) {
  for (std::size_t i = 0; i < class_names.size(); ++i) {
    if (class_names.at(i) == name) return static_cast<GraphClass>(i);
  }
  return std::nullopt;
}

/// Whether a loop, a repeated edge and a triangle are obstructions.
inline bool forbids_short_cycles(GraphClass graph_class) { return graph_class == GraphClass::forest; }

}  // namespace ptolemaic
