#include "ptolemaic/ptolemaic.hpp"

#include "core/support/parallel.hpp"
#include "files/artifact/instance_reader.hpp"
#include "paper/forbid/forbid.hpp"
#include "paper/fvsp/fvsp.hpp"
#include "paper/icd/lift.hpp"
#include "solve/exact/solve_exact.hpp"
#include "solve/search/improve.hpp"
#include "verify/recognition.hpp"

namespace ptolemaic {
namespace {

constexpr double search_seconds = 10;
constexpr double fast_work = 300;
constexpr double fast_patience = 5;

Graph graph_of(const Instance& instance) {
  for (std::size_t v = 0; v < instance.weights.size(); ++v) {
    if (const auto fault = weight_fault(instance.weights[v]); !fault.empty())
      refuse("weights[{}]: weight {} {}", v, instance.weights[v], fault);
  }
  for (const auto& [u, v] : instance.edges) {
    if (std::max(u, v) >= instance.weights.size())
      refuse("edge ({}, {}) is out of range: there are {} weights", u, v, instance.weights.size());
  }
  return {instance.weights, instance.edges};
}

/// The paper's four stages.
Answer approximate(const Graph& graph, bool by_lp) {
  const std::optional<ForbidLp> solved = by_lp ? forbid_by_lp(graph) : std::nullopt;
  const Answer forbidden = solved ? solved->answer : forbid_by_local_ratio(graph);
  const InterCliqueDigraph icd = build_icd(graph, forbidden.deleted);
  const FvspAnswer nodes = by_lp ? fvsp_by_lp(icd.digraph, RoundingParameters())
                                 : fvsp_by_local_ratio(icd.digraph, RoundingParameters());
  return {lift_solution(icd, deleted_by(nodes.steps), forbidden.deleted),
          tightened(std::max(forbidden.lower_bound, nodes.lower_bound), graph.weights())};
}

}  // namespace

Instance read_instance(const std::string& path, std::vector<std::string>* notes) try {
  InstanceReader reader(path, {}, [&](const std::string& note) {
    if (notes != nullptr) notes->push_back(note);
  });
  const std::optional<Artifact> artifact = reader.next();
  if (!artifact) refuse("{}: is empty", display_name(path));
  const auto& [labels, graph] = artifact->graph();
  Instance instance{graph.weights(), {}, {}};
  graph.for_each_edge([&](Vertex u, Vertex v) { instance.edges.emplace_back(u, v); });
  for (Vertex v = 0; v < labels.size(); ++v) instance.labels.emplace_back(labels[v]);
  return instance;
} catch (const Refusal& refusal) {
  throw InputError(refusal.what());
}

std::optional<Obstruction> find_obstruction(const Instance& instance,
                                            const std::vector<std::uint32_t>& deleted) try {
  const Graph graph = graph_of(instance);
  for (const Vertex v : deleted) {
    if (v >= graph.size()) refuse("deleted vertex {} is out of range: there are {}", v, graph.size());
  }
  std::optional<Witness> witness = witness_outside(graph, flagged(graph.size(), deleted));
  if (!witness) return std::nullopt;
  return Obstruction{witness->kind == Witness::Kind::gem, std::move(witness->vertices)};
} catch (const Refusal& refusal) {
  throw InputError(refusal.what());
}

Result solve(const Instance& instance, const Options& options) try {
  const Method method = options.method;
  if (options.time_limit && !(*options.time_limit >= 0)) refuse("the time limit must be 0 or more");
  const Budget budget(now() +
                      options.time_limit.value_or(method == Method::search ? search_seconds : infinity));
  const unsigned threads = options.threads == 0 ? available_cores() : options.threads;
  const Graph graph = graph_of(instance);

  Progress progress;
  Answer answer = approximate(graph, method == Method::paper);
  if (method != Method::paper) {
    const bool brief = method != Method::search;
    answer = improve_solution(
        graph, answer,
        {budget, brief ? fast_work : infinity, brief ? fast_patience : infinity, options.seed, threads},
        progress);
  }
  if (method == Method::exact)
    answer = solve_exact(graph, answer, {budget, options.seed, threads}, progress).answer;
  if (witness_outside(graph, answer.deleted)) fail("internal error: the answer failed its check");
  const double weight = weight_of(graph, answer.deleted);
  return {listed(answer.deleted), weight, std::min(weight, answer.lower_bound), answer.lower_bound >= weight};
} catch (const Refusal& refusal) {
  throw InputError(refusal.what());
}

}  // namespace ptolemaic
