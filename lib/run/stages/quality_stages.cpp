// The stages that go past the paper: a lighter answer, and a proof of how good it is.
#include "core/support/text.hpp"
#include "files/artifact/certificate_section.hpp"
#include "files/artifact/proof_section.hpp"
#include "run/stages/given_solution.hpp"
#include "run/stages/stages.hpp"
#include "solve/bound/prove.hpp"
#include "solve/exact/solve_exact.hpp"
#include "solve/search/improve.hpp"

namespace ptolemaic {
namespace {

/// A certificate of a large graph holds each vertex in a few rows, which the verifier derives again.
constexpr double passes_to_check_certificate = 3;

/// The context's budget, less the time for writing the artifact, passing it on and checking its answer.
Budget working_budget(const Graph& graph, const StageContext& context) {
  return context.budget.less(linear_seconds(graph, 1.5));
}

ImproveOptions improve_options(const ImproveSettings& settings, const StageContext& context,
                               const Budget& budget) {
  return {budget, settings.work.value_or(infinity), settings.patience.value_or(infinity), context.seed,
          context.threads};
}

/// The given solution; without one, all the vertices.
Solution starting_solution(const Artifact& artifact, const StageContext& context) {
  Solution solution =
      read_valid_solution(artifact).value_or(Solution{Flags(artifact.graph().labels.size(), 1)});
  raise_bound_from_sections(artifact, solution);
  context.progress.unit = artifact.working().weights().scale().get_d();
  return solution;
}

/// The solution as the solvers take it. They end at once if its bound meets its weight.
Answer in_working_weights(const Solution& solution, const WorkingGraph& working) {
  const ExactWeights& weights = working.weights();
  if (solution.lower_bound >= weights.total(solution.deleted))
    return {solution.deleted, weight_of(working.graph(), solution.deleted)};
  const Amount bound =
      weights.is_exact() ? solution.lower_bound : weights.less_rounding(solution.lower_bound);
  return {solution.deleted, Amount(bound / weights.scale()).get_d()};
}

/// Takes a solver's answer unless it is heavier, which rounded sums can hide, and its bound if that is
/// higher.
void adopt(Solution& solution, Answer found, std::string_view source, const ExactWeights& weights) {
  if (weights.total(found.deleted) <= weights.total(solution.deleted))
    solution.deleted = std::move(found.deleted);
  solution.raise_bound(weights.rounded_up(weights.bound_from(found.lower_bound)), source);
}

std::string finish(Artifact& artifact, Solution solution, std::string_view tool,
                   const StageContext& context) {
  solution.stopped = context.budget.interrupted() ? Stop::signal : context.progress.stop.load();
  solution = write_solution(artifact, std::move(solution), tool);
  const Answer standing = in_working_weights(solution, artifact.working());
  context.progress.weight = weight_of(artifact.working().graph(), standing.deleted);
  context.progress.bound = standing.lower_bound;
  return describe_quality(artifact.working().weights().total(solution.deleted), solution.lower_bound);
}

TreePart tree_part(const std::string& text) {
  constexpr std::uint64_t most_parts = 10'000;
  if (text.empty()) return {};
  const std::size_t slash = std::min(text.find('/'), text.size() - 1);
  const std::uint64_t index = parse_count(std::string_view(text).substr(0, slash)).value_or(0);
  const std::uint64_t count = parse_count(std::string_view(text).substr(slash + 1)).value_or(0);
  if (index < 1 || index > count || count > most_parts)
    refuse("--part: {} is not I/N, with I from 1 to N and N at most {}", excerpt(text), most_parts);
  return {index - 1, count};
}

/// Runs the exact solver, and takes its answer and its bound. Returns its proof.
std::optional<Proof> solve_exactly(const WorkingGraph& working, Solution& solution,
                                   const ExactOptions& options, Progress& progress) {
  ExactAnswer exact = solve_exact(working.graph(), working.weights(), in_working_weights(solution, working),
                                  options, progress);
  adopt(solution, {std::move(exact.deleted)}, "", working.weights());
  solution.raise_bound(exact.lower_bound, bound_source::enumeration);
  return std::move(exact.proof);
}

}  // namespace

void ImproveSettings::declare(OptionTable& options) {
  options.option(
      "--work N", &work,
      "A reproducible budget, in units of about a millisecond of one core; 0 only makes the answer minimal");
  options.option("--patience X", &patience,
                 "Stop once the search has run X times as long as it took to make its last gain");
}

void begin_improving(HeadStart<Pieces>& early, const SharedGraph& graph, const ImproveSettings& settings,
                     const StageContext& context) {
  if (settings.work == 0) return;
  const auto work = [graph, options = improve_options(settings, context, {})](const Budget& budget) mutable {
    options.budget = budget;
    return first_pieces(WorkingGraph(graph).graph(), options);
  };
  early.begin(work, context.budget.deadline());
}

std::string improve_stage(Artifact& artifact, const ImproveSettings& settings, const StageContext& context,
                          HeadStart<Pieces>* early) {
  const WorkingGraph& working = artifact.working();
  Solution solution = starting_solution(artifact, context);
  const ImproveOptions options = improve_options(settings, context, working_budget(working.graph(), context));
  Answer found = improve_solution(working.graph(), in_working_weights(solution, working), options,
                                  context.progress, early);
  const bool seems_optimal = found.lower_bound >= weight_of(working.graph(), found.deleted);
  adopt(solution, std::move(found), bound_source::enumeration, working.weights());
  // Every piece was small, but its sums were rounded. A short exact search settles the last digits.
  if (seems_optimal && solution.lower_bound < working.weights().total(solution.deleted))
    solve_exactly(
        working, solution,
        {.budget = options.budget, .seed = context.seed, .threads = context.threads, .is_brief = true},
        context.progress);
  return finish(artifact, std::move(solution), "improve-solution", context);
}

void ProveSettings::declare(OptionTable& options) {
  options.option(
      "--least-progress X", &least_progress,
      "Stop once the last third of the work closed less than this share of the gap (default: 0.02)");
}

void begin_proving(HeadStart<BoundingPlan>& early, const SharedGraph& graph, const StageContext& context) {
  // One thread, since the stages before this one need the cores more.
  early.begin([graph](const Budget& budget) { return plan_bounding(WorkingGraph(graph).graph(), budget, 1); },
              context.budget.deadline());
}

std::string prove_stage(Artifact& artifact, const ProveSettings& settings, const StageContext& context,
                        HeadStart<BoundingPlan>* early) {
  const Graph& graph = artifact.working().graph();
  const ExactWeights& weights = artifact.working().weights();
  Solution solution = starting_solution(artifact, context);
  Answer goal = in_working_weights(solution, artifact.working());
  if (!artifact.has("solution")) {
    goal = improve_solution(graph, goal, {Budget(), 100, 5, context.seed, context.threads}, context.progress);
  }
  context.progress.weight = weight_of(graph, goal.deleted);
  context.progress.bound = goal.lower_bound;
  Certificate certificate;
  if (weight_of(graph, goal.deleted) > 0) {
    const Budget budget =
        working_budget(graph, context).less(linear_seconds(graph, passes_to_check_certificate));
    const auto plan = [&](const Budget& own) { return plan_bounding(graph, own, context.threads); };
    certificate =
        prove_bound(graph, early != nullptr ? early->take(plan, budget) : plan(budget), goal.deleted,
                    {budget, settings.least_progress.value_or(BoundOptions().least_progress), context.seed,
                     context.threads},
                    context.progress);
  }
  if (early != nullptr) early->abandon();
  if (weights.is_exact() && weights.bound_from(certificate.bound) >= solution.lower_bound)
    solution = {solution.deleted, weights.bound_from(certificate.bound),
                std::string(bound_source::certificate)};
  if (!weights.is_plain()) rescale(certificate, weights.scale().get_d(), artifact.graph().graph);
  if (artifact.has("certificate") && artifact.section("certificate")["bound"].number() > certificate.bound) {
    return "kept the certificate that was there, whose bound is higher";
  }
  write_certificate(artifact, certificate);
  const std::string summary = fmt::format("bound {} from {}", readable(decimal_value(certificate.bound)),
                                          counted(certificate.rows.size(), "row"));
  return artifact.has("solution")
             ? summary + "; " + finish(artifact, std::move(solution), "prove-bound", context)
             : summary;
}

void ExactSettings::declare(OptionTable& options) {
  options.option("--part I/N", &part,
                 "Work on the I-th of N parts of the tree; merge-solutions joins their proofs");
}

std::string exact_stage(Artifact& artifact, const ExactSettings& settings, const StageContext& context) {
  const WorkingGraph& working = artifact.working();
  Solution solution = starting_solution(artifact, context);
  ExactOptions options{working_budget(working.graph(), context), context.seed, context.threads,
                       tree_part(settings.part)};
  if (artifact.has("certificate")) {
    options.known_rows = [&] {
      Certificate certificate = read_certificate(artifact);
      for (double& multiplier : certificate.multipliers) multiplier /= working.weights().scale().get_d();
      return certificate;
    };
  }

  const Amount known = std::max(stated_bound(artifact, "certificate"), stated_bound(artifact, "proof"));
  if (known < working.weights().total(solution.deleted)) {
    const std::optional<Proof> proof = solve_exactly(working, solution, options, context.progress);
    // A part proves little until it is merged.
    if (proof && (proof->bound > known || options.part.count > 1)) write_proof(artifact, *proof);
  }
  if (options.part.count > 1) context.progress.stopped_by(Stop::work);
  return finish(artifact, std::move(solution), "solve-exact", context);
}

}  // namespace ptolemaic
