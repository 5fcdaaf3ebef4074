#include "ptolemaic/ptolemaic.hpp"

#include "api/conversions.hpp"
#include "ptolemaic/problem.hpp"
#include "verify/recognition.hpp"

namespace ptolemaic {
namespace {

Instance instance_in(const std::string& path, std::optional<Remainder> remainder,
                     std::vector<std::string>* notes) {
  return publicly([&] {
    const Artifact artifact = read_first(path, remainder, "", notes);
    const LabelledGraph& input = artifact.graph();
    if (notes != nullptr && !input.protection.vertices.empty())
      notes->push_back(display_name(path) +
                       ": has protected vertices, which an Instance cannot hold; Problem::read keeps them");
    Instance instance{input.stated_weights(), edges_of(input.graph), {}};
    for (Vertex v = 0; v < input.labels.size(); ++v) instance.labels.emplace_back(input.labels[v]);
    return instance;
  });
}

std::optional<Witness> witness_in(const Instance& instance, Remainder remainder, const Vertices& deleted) {
  return publicly([&] {
    return witness_outside(graph_of(instance, remainder),
                           vertex_set(deleted, instance.weights.size(), "deleted"));
  });
}

}  // namespace

Instance read_instance(const std::string& path, std::vector<std::string>* notes) {
  return instance_in(path, std::nullopt, notes);
}

Instance read_multigraph(const std::string& path, std::vector<std::string>* notes) {
  return instance_in(path, Remainder::multigraph_forest, notes);
}

std::optional<Obstruction> find_obstruction(const Instance& instance,
                                            const std::vector<std::uint32_t>& deleted) {
  std::optional<Witness> witness = witness_in(instance, Remainder::ptolemaic, deleted);
  if (!witness) return std::nullopt;
  return Obstruction{witness->kind == Witness::Kind::gem, std::move(witness->vertices)};
}

std::vector<std::uint32_t> find_cycle(const Instance& instance, const std::vector<std::uint32_t>& deleted,
                                      bool multigraph) {
  return witness_in(instance, multigraph ? Remainder::multigraph_forest : Remainder::forest, deleted)
      .value_or(Witness{})
      .vertices;
}

Result solve(const Instance& instance, const Options& options) {
  return Problem({instance.weights, instance.edges, {}}, options.remainder).solve(options);
}

}  // namespace ptolemaic
