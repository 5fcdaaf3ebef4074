#include <algorithm>
#include <array>
#include <atomic>
#include <filesystem>
#include <future>
#include <mutex>

#include "api/conversions.hpp"
#include "api/problem_state.hpp"
#include "core/support/parallel.hpp"
#include "core/support/version.hpp"
#include "core/weights/working_graph.hpp"
#include "files/artifact/run_section.hpp"
#include "files/artifact/sections.hpp"
#include "files/artifact/solution_section.hpp"
#include "files/artifact/stats_section.hpp"
#include "files/artifact/stop.hpp"
#include "files/io/encoding.hpp"
#include "files/io/json_writer.hpp"
#include "ptolemaic/problem.hpp"
#include "run/pipeline/built_in.hpp"
#include "run/pipeline/in_memory.hpp"
#include "run/solvers/stages.hpp"
#include "run/stages/earlier_solution.hpp"
#include "run/stages/given_solution.hpp"

namespace ptolemaic {
namespace {

/// In the order of `Method`.
constexpr std::array<std::string_view, 5> pipeline_names{"paper", "fast", "search", "exact", "default"};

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

Result result_of(const Artifact& artifact) {
  const bool is_bare = is_bare_digraph(artifact);
  const ExactWeights& weights =
      is_bare ? ExactWeights(read_arc_list(artifact).weights) : artifact.working().weights();
  const std::optional<Solution> solution =
      is_bare ? read_digraph_solution(artifact, weights) : read_solution(artifact);
  if (!solution) refuse("no stage of the pipeline gives an answer");
  const Section verdict = artifact.section("verdict");
  const Amount weight = weights.total(solution->deleted);
  const Amount confirmed = verdict.find("confirmed_bound") != nullptr
                               ? weights.believed(read_amount(verdict["confirmed_bound"]))
                               : 0;
  const Amount bound = std::min(weight, std::max(solution->lower_bound, confirmed));
  Result result{.deleted = listed(solution->deleted),
                .weight = nearest_double(weight),
                .lower_bound = nearest_double(bound),
                .optimal = bound == weight,
                .confirmed_bound = nearest_double(std::min(bound, confirmed))};
  if (artifact.has("certificate")) result.certificate = artifact.text_of("certificate");
  if (artifact.has("proof")) result.proof = artifact.text_of("proof");
  if (has_stats(artifact)) result.stats = artifact.text_of("stats");
  if (solution->stopped) result.stopped = stop_name(*solution->stopped);
  return result;
}

Artifact parse_artifact(std::string text, const std::string& name) {
  InstanceReader reader(open_text(std::move(text)), name, {.limits = {.bytes = UINT64_MAX}},
                        [](const std::string& /*note*/) {});
  std::optional<Artifact> artifact = reader.next();
  if (!artifact || reader.format() != "artifact" || reader.has_more())
    refuse("{}: is not one artifact", name);
  return std::move(*artifact);
}

Pipeline pipeline_named(const std::string& name) {
  if (std::ranges::count(pipeline_names, name) > 0) return built_in_pipeline(name);
  if (std::error_code error; !std::filesystem::is_regular_file(name, error))
    refuse("the pipeline {} is neither a file nor one of {}", excerpt(name),
           joined({pipeline_names.begin(), pipeline_names.end()}, ", "));
  return parse_pipeline(Input(name, {}, [](const std::string& /*note*/) {}).take_text(), name);
}

std::optional<Amount> target_from(std::optional<double> value, std::string_view name) {
  if (value && !(*value >= 0 && *value < infinity)) refuse("{} must be a finite number of 0 or more", name);
  return value ? std::optional(decimal_value(*value)) : std::nullopt;
}

/// What the runner would pass to the anytime stages.
decltype(InMemoryRun::flags) solver_flags(const Options& options, const Notes& warn) {
  const Targets targets{.at_most = target_from(options.at_most, "at_most"),
                        .gap = target_from(options.gap, "gap")};
  targets.validate();
  decltype(InMemoryRun::flags) flags;
  if (targets.at_most) flags.emplace_back("at-most", amount_text(*targets.at_most));
  if (targets.gap) flags.emplace_back("gap", amount_text(*targets.gap));
  if (options.stats) flags.emplace_back("stats", std::nullopt);
  if (!options.without.empty())
    flags.emplace_back("without", joined(techniques_in(joined(options.without, ","), warn), ","));
  return flags;
}

bool has_same_graph(const Artifact& one, const Artifact& other) {
  const LabelledGraph& a = one.graph();
  const LabelledGraph& b = other.graph();
  return a.labels == b.labels && a.graph.adjacency() == b.graph.adjacency() &&
         a.graph.weights() == b.graph.weights() && a.protection.vertices == b.protection.vertices &&
         one.graph_class() == other.graph_class();
}

/// Puts `earlier` in the artifact's place if that is for the same problem, and otherwise returns its answer.
std::optional<Flags> go_on_from(Artifact earlier, Artifact& artifact, const Notes& warn) {
  const LabelledGraph& input = artifact.graph();
  const Flags deleted = read_deleted(earlier.section("solution"), earlier.graph().labels.size(), "vertices");
  if (earlier.graph().labels == input.labels)
    earlier.protect(flagged(input.labels.size(), input.protection.vertices));
  if (has_same_graph(earlier, artifact)) {
    artifact = std::move(earlier);
    return std::nullopt;
  }
  warn(
      "the result to start from is for another graph, order, weights or protection, so only its answer is "
      "used");
  const LabelIndex index(input.labels);
  Flags start(input.labels.size());
  for (const Vertex v : listed(deleted)) {
    if (const Vertex own = index.find(earlier.graph().labels[v]); own != none) start[own] = 1;
  }
  return start;
}

/// The caller's functions, on artifacts.
InMemoryRun::OwnStages own_stages(const decltype(Recipe::stand_ins)& functions, const Pipeline& pipeline,
                                  bool run_after) {
  const std::string role = run_after ? "the function after it" : "its stand-in";
  InMemoryRun::OwnStages stages;
  for (const auto& entry : functions) {
    if (std::ranges::count(pipeline.stages, entry.first, &Stage::run) == 0 ||
        entry.first == "verify-ptolemaic")
      refuse("the pipeline {} has no stage {} that can be {}", pipeline.name, excerpt(entry.first),
             run_after ? "followed" : "replaced");
    stages[entry.first] = [&entry, role](Artifact& artifact) {
      Artifact changed = parse_artifact(entry.second(artifact.to_line()), "what " + role + " returned");
      if (!has_same_graph(artifact, changed)) refuse("{} changed the graph", role);
      artifact = std::move(changed);
    };
  }
  return stages;
}

void record_run(Artifact& artifact, const std::string& pipeline, const Options& options,
                const std::string& input) {
  JsonObject json;
  json.string("version", project_version)
      .string("pipeline", as_utf8(pipeline))
      .raw("seed", std::to_string(options.seed));
  if (options.time_limit && *options.time_limit < infinity) json.number("time_limit", *options.time_limit);
  if (options.at_most) json.number("at_most", *options.at_most);
  if (options.gap) json.number("gap", *options.gap);
  write_run(artifact, json.finish(), input, 0);
}

}  // namespace

Problem::Problem(std::unique_ptr<State> state) : state_(std::move(state)) {}
Problem::Problem(const Problem& other) : state_(std::make_unique<State>(*other.state_)) {}
Problem::Problem(Problem&& other) noexcept = default;
Problem::~Problem() = default;

Problem& Problem::operator=(Problem other) noexcept {
  state_ = std::move(other.state_);
  return *this;
}

Problem::Problem(const Instance& instance, Remainder remainder) : state_(std::make_unique<State>()) {
  publicly([&] {
    LabelledGraph input{{}, graph_of(instance, remainder)};
    if (!instance.labels.empty() && instance.labels.size() != instance.weights.size())
      refuse("there are {} labels for {} weights", instance.labels.size(), instance.weights.size());
    for (Vertex v = 0; v < input.graph.size(); ++v) {
      input.labels.push_back(instance.labels.empty() ? std::to_string(v) : instance.labels[v]);
      if (find_invalid_utf8(input.labels[v]) != std::string_view::npos) refuse("labels[{}] is not UTF-8", v);
    }
    if (const Vertex v = first_repeated(input.labels); v != none)
      refuse("two vertices have the label {}", excerpt(input.labels[v]));
    state_->artifact = Artifact(std::move(input));
  });
}

Problem Problem::read(const std::string& path, std::optional<Remainder> remainder,
                      const std::string& weight_attribute, std::vector<std::string>& notes) {
  return publicly([&] {
    return Problem(
        std::make_unique<State>(State{read_first(path, remainder, weight_attribute, &notes), path}));
  });
}

std::vector<Problem> Problem::read_all(const std::string& path, std::vector<std::string>& notes) {
  return publicly([&] {
    InstanceReader reader(path, {}, [&](const std::string& note) { notes.push_back(note); });
    std::vector<Problem> problems;
    while (std::optional<Artifact> artifact = reader.next())
      problems.push_back(Problem(std::make_unique<State>(State{std::move(*artifact), path})));
    return problems;
  });
}

Problem Problem::from_json(std::string artifact) {
  return publicly([&] {
    return Problem(std::make_unique<State>(State{parse_artifact(std::move(artifact), "the artifact")}));
  });
}

std::vector<std::string> Problem::labels() const {
  return publicly([&] {
    const Artifact& artifact = state_->artifact;
    const Labels own = is_bare_digraph(artifact) ? read_arc_list(artifact).names() : artifact.graph().labels;
    std::vector<std::string> texts;
    for (Vertex v = 0; v < own.size(); ++v) texts.emplace_back(own[v]);
    return texts;
  });
}

bool Problem::is_for_forest() const {
  return publicly([&] { return state_->artifact.graph_class() == GraphClass::forest; });
}

std::string Problem::json() const { return state_->artifact.to_line(); }

Result Problem::solve(const Options& options, const Recipe& recipe) {
  return publicly([&] {
    if (options.time_limit && !(*options.time_limit >= 0)) refuse("the time limit must be 0 or more");
    const std::string name = recipe.pipeline.empty()
                                 ? std::string(pipeline_names.at(static_cast<std::size_t>(options.method)))
                                 : recipe.pipeline;
    const Pipeline pipeline = pipeline_named(name);
    const double started = now();
    Artifact artifact = state_->artifact;
    artifact.protect(vertex_set(options.protect, artifact.graph().labels.size(), "protected"));
    require_protectable(artifact.graph());
    std::vector<std::string> warnings;
    const Notes warn = [&](const std::string& warning) { warnings.push_back(warning); };
    std::optional<Flags> start;
    if (recipe.earlier != nullptr) start = go_on_from(recipe.earlier->state_->artifact, artifact, warn);
    if (options.start) start = vertex_set(*options.start, artifact.graph().labels.size(), "start");
    record_run(artifact, name, options, state_->path);

    Progress progress;
    InMemoryRun run{.time_limit = options.time_limit,
                    .seed = options.seed,
                    .threads = options.threads == 0 ? available_cores() : options.threads,
                    .stop = options.cancel,
                    .progress = progress,
                    .on_stage = [](std::string_view /*stage*/) {},
                    .warn = warn,
                    .flags = solver_flags(options, warn),
                    .stand_ins = own_stages(recipe.stand_ins, pipeline, /*run_after=*/false),
                    .after = own_stages(recipe.after, pipeline, /*run_after=*/true)};
    keep_earlier_solution(artifact, start, run.warn);
    const Verdict verdict = options.on_progress ? run_watched(pipeline, artifact, run, options)
                                                : run_in_memory(pipeline, artifact, run);
    if (!verdict.passed && recipe.stand_ins.empty() && recipe.after.empty() &&
        std::ranges::count(pipeline_names, name) > 0)
      fail("internal error: the answer failed its check: {}", verdict.line);
    if (!verdict.passed) refuse("the answer failed its check: {}", verdict.line);
    if (options.time_limit || pipeline.time_limit) write_run_seconds(artifact, now() - started);
    Result result = result_of(artifact);
    result.warnings = std::move(warnings);
    state_->artifact = std::move(artifact);
    return result;
  });
}

Result Problem::check() {
  return publicly([&] {
    static_cast<void>(state_->artifact.section(is_bare_digraph(state_->artifact) ? "fvsp" : "solution"));
    if (const Verdict verdict = verify_stage(state_->artifact, available_cores()); !verdict.passed)
      refuse("the answer fails its check: {}", verdict.line);
    return result_of(state_->artifact);
  });
}

std::optional<Obstruction> Problem::find_obstruction() const {
  std::optional<Witness> witness = publicly([&] { return find_witness(state_->artifact.graph().graph); });
  if (!witness) return std::nullopt;
  return Obstruction{witness->kind == Witness::Kind::gem, std::move(witness->vertices)};
}

void Problem::build_digraph() {
  publicly([&] { icd_stage(state_->artifact); });
}

}  // namespace ptolemaic
