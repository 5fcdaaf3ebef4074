#include "ptolemaic/ptolemaic.hpp"

#include <array>
#include <future>

#include "core/support/parallel.hpp"
#include "files/artifact/instance_reader.hpp"
#include "run/pipeline/built_in.hpp"
#include "run/pipeline/in_memory.hpp"

namespace ptolemaic {
namespace {

/// In the order of `Method`.
constexpr std::array<std::string_view, 5> pipeline_names{"paper", "fast", "search", "exact", "default"};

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

/// The vertices are labelled by their indices.
Artifact artifact_of(const Instance& instance, Remainder remainder) {
  LabelledGraph input{{}, graph_of(instance, remainder)};
  for (Vertex v = 0; v < input.graph.size(); ++v) input.labels.push_back(std::to_string(v));
  return Artifact(std::move(input));
}

/// Runs the pipeline on a thread of its own, so that this one is free to tell `on_progress` how it stands.
Verdict run_watched(const Pipeline& pipeline, Artifact& artifact, InMemoryRun run, const Options& options) {
  constexpr auto interval = std::chrono::milliseconds(100);
  const double started = now();
  std::atomic<bool> stop{options.cancel != nullptr && *options.cancel};
  std::mutex stage_lock;
  std::string stage = "read-graph";
  run.stop = &stop;
  run.on_stage = [&](std::string_view name) {
    const std::lock_guard lock(stage_lock);
    stage = name;
  };
  auto verdict = std::async(std::launch::async, [&] { return run_in_memory(pipeline, artifact, run); });
  for (bool ended = false; !ended;) {
    ended = verdict.wait_for(interval) == std::future_status::ready;
    const std::string name = [&] {
      const std::lock_guard lock(stage_lock);
      return stage;
    }();
    const double weight = run.progress.weight * run.progress.unit;
    try {
      options.on_progress({name, now() - started, weight < infinity ? std::optional(weight) : std::nullopt,
                           run.progress.bound * run.progress.unit});
    } catch (...) {
      stop = true;
      throw;
    }
    if (options.cancel != nullptr && *options.cancel) stop = true;
  }
  return verdict.get();
}

void take_result(const Artifact& artifact, Result& result) {
  const Section solution = artifact.section("solution");
  result.deleted = solution["deleted"].indices(artifact.graph().graph.size(), "vertices");
  result.weight = solution["weight"].number();
  result.lower_bound = solution["lower_bound"].number();
  result.optimal = solution["optimal"].boolean();
  if (artifact.has("certificate")) result.certificate = artifact.text_of("certificate");
  if (artifact.has("proof")) result.proof = artifact.text_of("proof");
  const Section verdict = artifact.section("verdict");
  if (const JsonValue* confirmed = verdict.find("confirmed_bound"))
    result.confirmed_bound = confirmed->number();
}

Instance read_first(const std::string& path, const ReadOptions& options,
                    std::vector<std::string>* notes) try {
  InstanceReader reader(path, options, [&](const std::string& note) {
    if (notes != nullptr) notes->push_back(note);
  });
  const std::optional<Artifact> artifact = reader.next();
  if (!artifact) refuse("{}: is empty", display_name(path));
  const auto& [labels, graph] = artifact->graph();
  Instance instance{graph.weights(), edges_of(graph), {}};
  for (Vertex v = 0; v < labels.size(); ++v) instance.labels.emplace_back(labels[v]);
  return instance;
} catch (const Refusal& refusal) {
  throw InputError(refusal.what());
}

std::optional<Witness> witness_in(const Instance& instance, Remainder remainder,
                                  const Vertices& deleted) try {
  const Graph graph = graph_of(instance, remainder);
  for (const Vertex v : deleted) {
    if (v >= graph.size()) refuse("deleted vertex {} is out of range: there are {}", v, graph.size());
  }
  return witness_outside(graph, flagged(graph.size(), deleted));
} catch (const Refusal& refusal) {
  throw InputError(refusal.what());
}

}  // namespace

Instance read_instance(const std::string& path, std::vector<std::string>* notes) {
  return read_first(path, {}, notes);
}

Instance read_multigraph(const std::string& path, std::vector<std::string>* notes) {
  return read_first(path, {.graph_class = GraphClass::forest, .multigraph = true}, notes);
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

Result solve(const Instance& instance, const Options& options) try {
  if (options.time_limit && !(*options.time_limit >= 0)) refuse("the time limit must be 0 or more");
  const Pipeline pipeline = built_in_pipeline(pipeline_names.at(static_cast<std::size_t>(options.method)));
  Artifact artifact = artifact_of(instance, options.remainder);
  Result result;
  Progress progress;
  const InMemoryRun run{options.time_limit,
                        options.seed,
                        options.threads == 0 ? available_cores() : options.threads,
                        options.cancel,
                        progress,
                        [](std::string_view /*stage*/) {},
                        [&](const std::string& warning) { result.warnings.push_back(warning); }};
  const Verdict verdict = options.on_progress ? run_watched(pipeline, artifact, run, options)
                                              : run_in_memory(pipeline, artifact, run);
  if (!verdict.passed) fail("internal error: the answer failed its check: {}", verdict.line);
  take_result(artifact, result);
  return result;
} catch (const Refusal& refusal) {
  throw InputError(refusal.what());
}

}  // namespace ptolemaic
