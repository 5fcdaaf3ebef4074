// Files that speak of a graph's vertices by label. A label that the graph lacks is refused by name.
#pragma once

#include "core/graph/labelled_graph.hpp"
#include "files/formats/document.hpp"

namespace ptolemaic {

/// Rows of label and weight, or for numbered vertices one weight a line. A vertex with no row keeps its
/// entry of `weights`, with a note.
std::vector<double> read_weights(const Document& document, const Labels& labels, std::vector<double> weights);

/// One label a line, as it is or as a JSON string.
Flags read_vertex_set(const Document& document, const Labels& labels);

/// The same from a file.
Flags read_vertex_file(const std::string& path, const Labels& labels, const Limits& limits,
                       const Notes& notes);

}  // namespace ptolemaic
