#include "run/solvers/given_point.hpp"

#include "files/artifact/sections.hpp"
#include "paper/forbid/forbid.hpp"
#include "paper/fvsp/feasible_point.hpp"
#include "run/stages/verdict.hpp"

namespace ptolemaic {
namespace {

/// The values under `section`.lp.`key`, one for each of `count` `things`.
std::vector<double> given_values(const Artifact& artifact, std::string_view section, std::string_view key,
                                 std::size_t count, std::string_view things) {
  const std::optional<Section> lp = lp_of(artifact, section);
  if (!lp || lp->find(key) == nullptr)
    refuse("--method given needs {}.lp.{} in the artifact, with a value for each of the {} {}", section, key,
           count, things);
  const JsonValue& list = (*lp)[key];
  std::vector<double> values = list.numbers();
  if (values.size() != count)
    refuse("{}: has {} entries for {} {}", list.path(), values.size(), count, things);
  for (std::size_t i = 0; i < count; ++i) {
    if (!(values[i] >= -given_tolerance && values[i] <= 1 + given_tolerance))
      refuse("{}[{}]: {} does not lie from 0 to 1", list.path(), i, values[i]);
    values[i] = std::clamp(values[i], 0.0, 1.0);
  }
  return values;
}

}  // namespace

ForbidRelaxation given_forbid_point(const Artifact& artifact) {
  const Graph& graph = artifact.working().graph();
  std::vector<double> point = given_values(artifact, "forbid", "x", graph.size(), "vertices");
  if (const Vertices row = broken_row(graph, point); !row.empty()) {
    Flags others(graph.size(), 1);
    for (const Vertex v : row) others[v] = 0;
    const std::vector<double> values = picked(point, row);
    refuse("forbid.lp.x: adds up to {:.7g} on the {}, which needs at least 1",
           std::accumulate(values.begin(), values.end(), 0.0),
           describe_witness(witness_outside(graph, others).value(), artifact.graph().labels));
  }
  const double value = value_at(graph.weights(), point);
  return {.point = std::move(point), .value = value, .solver = LpSolver::given};
}

FvspRelaxation given_fvsp_point(const Artifact& artifact, const PrecedenceDigraph& digraph) {
  FvspPoint point{.z = given_values(artifact, "fvsp", "z", digraph.size(), "nodes"),
                  .x_tail = given_values(artifact, "fvsp", "x_tail", digraph.arcs().size(), "arcs"),
                  .x_head = given_values(artifact, "fvsp", "x_head", digraph.arcs().size(), "arcs")};
  if (const std::string fault = broken_row(digraph, point, read_arc_list(artifact).labels); !fault.empty())
    refuse("fvsp.lp: {}", fault);
  const double value = value_at(digraph.weights(), point.z);
  return {.point = std::move(point), .value = value, .solver = LpSolver::given};
}

}  // namespace ptolemaic
