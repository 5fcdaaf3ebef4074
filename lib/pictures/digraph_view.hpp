// Views whose items are the nodes of an inter-clique digraph.
#pragma once

#include "pictures/view.hpp"

namespace ptolemaic {

/// The paper's digraph of the artifact's graph.
View digraph_view(const Artifact& artifact, const ShowSettings& settings, std::size_t most_items);
/// That of what the final answer leaves.
View cliques_view(const Artifact& artifact, const ShowSettings& settings, std::size_t most_items);

/// Gives each node what deleted it and its value in the LP, as far as the section `fvsp` has them.
void annotate_nodes(const Artifact& artifact, std::size_t nodes, View& view);

}  // namespace ptolemaic
