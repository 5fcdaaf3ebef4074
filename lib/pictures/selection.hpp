// Which part of a graph or digraph a view shows.
#pragma once

#include "pictures/view.hpp"

namespace ptolemaic {

/// The part of a graph or digraph that may be shown, and what the view is near, if anything.
struct Scope {
  Flags present;
  Vertices centre;
  std::uint64_t radius;
};

/// Cuts the scope down as the settings say, and fills the view with blank items and the links among them.
void select(const Graph& graph, std::span<const Edge> links, const Scope& scope, const ShowSettings& settings,
            std::size_t most_items, View& view);

/// Gives each item its value under the `key` of an LP, if that has one for each of the `size` that there are.
void add_values(const std::optional<Section>& lp, std::string_view key, std::size_t size, View& view);

}  // namespace ptolemaic
