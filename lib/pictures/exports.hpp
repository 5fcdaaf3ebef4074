// A view in other programs' formats. Labels stay text in each.
#pragma once

#include "pictures/view.hpp"

namespace ptolemaic {

/// One a line. For the digraph, each node's clique.
std::string to_labels(const View& view);
/// A row for each vertex.
std::string to_vertex_csv(const View& view);
/// A row for each edge or arc, with Gephi's column names, and one for each isolated vertex.
std::string to_edge_csv(const View& view, const Notes& notes);
std::string to_graphml(const View& view);
/// The labels go in comments, since the format has only numbers.
std::string to_dimacs(const View& view);
/// Digraph6 for a digraph.
std::string to_graph6(const View& view);

/// The labels of a node's clique, as one line of words.
std::string clique_of(const View::Item& item);
/// With an apostrophe before what a spreadsheet would run as a formula.
std::string defused(std::string_view text);
/// That in quotes.
std::string csv_cell(std::string_view text);
/// For TSV. Control characters become escapes, so that a row stays one line.
std::string tsv_cell(std::string_view text);
/// Text for XML. Characters that XML forbids become their Unicode pictures.
std::string xml_escaped(std::string_view text);

}  // namespace ptolemaic
