// One reader for each format, and a test of whether a document looks like it. A test reads little, and
// refuses nothing.
#pragma once

#include "files/formats/graph_builder.hpp"

namespace ptolemaic {

struct SampleRow;

void read_edge_list(const Document& document, GraphBuilder& builder);

void read_edge_rows(const Document& document, GraphBuilder& builder);

bool looks_like_adjacency_list(const Document& document);
void read_adjacency_list(const Document& document, GraphBuilder& builder);

bool looks_like_adjacency_matrix(const Document& document);
void read_adjacency_matrix(const Document& document, GraphBuilder& builder);

bool looks_like_sif(const Document& document, std::span<const SampleRow> rows);
void read_sif(const Document& document, GraphBuilder& builder);

void read_pedigree(const Document& document, GraphBuilder& builder);

bool looks_like_pairs(const Document& document);
void read_pairs(const Document& document, GraphBuilder& builder);

bool looks_like_tagged_rows(std::span<const SampleRow> rows);
void read_tagged_rows(const Document& document, GraphBuilder& builder);

bool looks_like_tntp(const Document& document);
void read_tntp(const Document& document, GraphBuilder& builder);

bool looks_like_gexf(const Document& document);
void read_gexf(const Document& document, GraphBuilder& builder);

bool looks_like_tgf(const Document& document);
void read_tgf(const Document& document, GraphBuilder& builder);

bool looks_like_lgl(const Document& document);
void read_lgl(const Document& document, GraphBuilder& builder);

bool looks_like_leda(const Document& document);
void read_leda(const Document& document, GraphBuilder& builder);

bool looks_like_gdf(const Document& document);
void read_gdf(const Document& document, GraphBuilder& builder);

bool looks_like_dimacs(const Document& document);
void read_dimacs(const Document& document, GraphBuilder& builder);

/// Whole numbers alone could be an edge list too, so this test reads the whole file.
bool looks_like_metis(const Document& document);
void read_metis(const Document& document, GraphBuilder& builder);

bool looks_like_matrix_market(const Document& document);
void read_matrix_market(const Document& document, GraphBuilder& builder);

bool looks_like_gml(const Document& document);
void read_gml(const Document& document, GraphBuilder& builder);

bool looks_like_graphml(const Document& document);
void read_graphml(const Document& document, GraphBuilder& builder);

bool looks_like_pajek(const Document& document);
void read_pajek(const Document& document, GraphBuilder& builder);

bool looks_like_dot(const Document& document);
void read_dot(const Document& document, GraphBuilder& builder);

bool looks_like_node_link(const Document& document);
void read_node_link(const Document& document, GraphBuilder& builder);

/// Whether `line` is written in the alphabet of graph6, sparse6 or digraph6.
bool in_graph6_alphabet(std::string_view line);
/// Whether it also has the length that it declares.
bool is_whole_graph6(std::string_view text);
/// The document is one such line.
void read_graph6(const Document& document, GraphBuilder& builder);

}  // namespace ptolemaic
