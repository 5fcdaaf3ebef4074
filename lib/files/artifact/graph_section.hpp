#pragma once

#include "files/artifact/artifact.hpp"

namespace ptolemaic {

LabelledGraph read_graph_section(const Section& section, GraphClass graph_class);
/// Of `old_members`, those with keys that it does not know are kept.
std::string graph_section_json(const LabelledGraph& graph, const std::vector<JsonValue::Member>& old_members);

/// Refuses a label that two of the `thing`s have.
Labels read_labels(const JsonValue& list, std::string_view thing);
std::string labels_json(const Labels& labels);

/// Sums of weights may pass the limit on one weight, up to `most`.
std::vector<double> read_weight_list(const JsonValue& list, double most = 1e200);

}  // namespace ptolemaic
