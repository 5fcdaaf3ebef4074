#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace ptolemaic {

/// What must remain of a graph once an answer is deleted. `ClassTraits` holds the plain facts about each,
/// `ClassRules` tells the solvers how to work for it, and `ClassChecks` the verifier. No other code asks
/// which class it has.
enum class GraphClass : std::uint8_t { ptolemaic, forest };

/// The class of a graph or an artifact that names none.
inline constexpr GraphClass default_class = GraphClass::ptolemaic;

struct ClassTraits {
  std::string_view name;       ///< As flags, artifacts and the verifier spell it.
  std::string_view predicate;  ///< To follow "the graph is".
  /// Whether a triangle may stay, and with it any clique and any true twin.
  bool keeps_cliques;
  /// Whether a loop and a repeated edge are obstructions. If not, its graphs hold none.
  bool has_multigraphs;
  /// Whether people may mean another problem when they give it a directed graph.
  bool has_directed_version;
  /// The paper's first stage hits all obstructions of up to this many vertices, but for the hole of five.
  int largest_small_obstruction;
  std::string_view without_small_obstructions;  ///< To follow "a graph with".
};

/// In the order of `GraphClass`.
inline constexpr std::array<ClassTraits, 2> class_traits{{
    {.name = "ptolemaic",
     .predicate = "ptolemaic",
     .keeps_cliques = true,
     .has_multigraphs = false,
     .has_directed_version = false,
     .largest_small_obstruction = 5,
     .without_small_obstructions = "no C4 and no gem"},
    {.name = "forest",
     .predicate = "a forest",
     .keeps_cliques = false,
     .has_multigraphs = true,
     .has_directed_version = true,
     .largest_small_obstruction = 4,
     .without_small_obstructions = "no cycle of up to four vertices"},
}};

inline const ClassTraits& traits_of(GraphClass graph_class) {
  return class_traits.at(static_cast<std::size_t>(graph_class));
}

inline std::string_view class_name(GraphClass graph_class) { return traits_of(graph_class).name; }

inline std::optional<GraphClass> class_named(std::string_view name) {
  for (std::size_t i = 0; i < class_traits.size(); ++i) {
    if (class_traits.at(i).name == name) return static_cast<GraphClass>(i);
  }
  return std::nullopt;
}

}  // namespace ptolemaic
