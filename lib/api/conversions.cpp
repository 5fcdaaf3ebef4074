#include "api/conversions.hpp"

#include <algorithm>
#include <filesystem>

namespace ptolemaic {

Graph graph_of(const Instance& instance, Remainder remainder) {
  for (std::size_t v = 0; v < instance.weights.size(); ++v) {
    if (const auto fault = weight_fault(instance.weights[v]); !fault.empty())
      refuse("weights[{}]: weight {} {}", v, instance.weights[v], fault);
  }
  for (const auto& [u, v] : instance.edges) {
    if (std::max(u, v) >= instance.weights.size())
      refuse("edge ({}, {}) is out of range: there are {} weights", u, v, instance.weights.size());
  }
  if (remainder == Remainder::multigraph_forest)
    return {instance.weights, instance.edges, GraphClass::forest};
  Graph graph(instance.weights, instance.edges);
  if (remainder == Remainder::forest) graph.set_class(GraphClass::forest);
  return graph;
}

Flags vertex_set(const std::vector<std::uint32_t>& vertices, std::size_t size, std::string_view what) {
  for (const Vertex v : vertices) {
    if (v >= size) refuse("{} vertex {} is out of range: there are {}", what, v, size);
  }
  return flagged(size, vertices);
}

Artifact read_first(const std::string& path, std::optional<Remainder> remainder,
                    const std::string& weight_attribute, std::vector<std::string>* notes) {
  ReadOptions options{.weight_attribute = weight_attribute,
                      .multigraph = remainder == Remainder::multigraph_forest};
  if (remainder)
    options.graph_class = remainder == Remainder::ptolemaic ? GraphClass::ptolemaic : GraphClass::forest;
  return read_first(path, options, notes);
}

Artifact read_first(const std::string& path, const ReadOptions& options, std::vector<std::string>* notes) {
  InstanceReader reader(path, options, [&](const std::string& note) {
    if (notes != nullptr) notes->push_back(note);
  });
  std::optional<Artifact> artifact = reader.next();
  if (!artifact) refuse("{}: is empty", display_name(path));
  if (std::error_code error;
      notes != nullptr && std::filesystem::is_regular_file(path, error) && reader.is_one_of_several())
    notes->push_back(display_name(path) + ": holds several graphs, and the first is read");
  return std::move(*artifact);
}

}  // namespace ptolemaic
