#pragma once

#include "core/graph/arc_list.hpp"
#include "files/formats/document.hpp"

namespace ptolemaic {

/// The names that --format takes.
std::vector<std::string> format_names();
bool is_graph6_format(std::string_view name);

/// The flags among the options that do nothing for a file of this `GraphFile::format`, or for an artifact.
std::vector<std::string> unused_flags(const ReadOptions& options, std::string_view format);

struct GraphFile {
  LabelledGraph graph;
  ArcList digraph;     ///< In its place, if the options ask for one.
  std::string format;  ///< As people call it.
  bool is_directed = false;
};

/// Reads one graph, in the format that the options name, or else that the content shows.
GraphFile read_graph_document(Document document);

}  // namespace ptolemaic
