#pragma once

#include "solve/scopes/scope_model.hpp"

namespace ptolemaic {

/// The links that make all adjacent vertices agree on what their `scopes` share, by their first ends. They
/// are taken by falling size, and one is left out if its ends are joined already by links that each share all
/// that it does. That drops about half, and costs the bound nothing.
std::vector<Link> needed_links(const Graph& graph, const Jagged<Vertex>& scopes);

}  // namespace ptolemaic
