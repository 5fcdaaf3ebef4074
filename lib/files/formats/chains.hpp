// Lines such as "a -> b -> c", or "a -- b; b -- c".
#pragma once

#include "files/formats/graph_builder.hpp"
#include "files/formats/printed_value.hpp"

namespace ptolemaic {

bool looks_like_chains(const Document& document);
void read_chains(const Document& document, GraphBuilder& builder);

/// The labels between the line's arrows and commas.
std::size_t count_chained_labels(std::string_view line);

/// The edge that this sign makes between two vertices.
void add_tied(GraphBuilder& builder, Vertex before, PrintedValue::Tie tie, Vertex after);

}  // namespace ptolemaic
