// The stages that go past the paper: a lighter answer, and a proof of how good it is.
#include "core/support/text.hpp"
#include "files/artifact/certificate_section.hpp"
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
Solution starting_solution(const Artifact& artifact) {
  Solution solution =
      read_valid_solution(artifact).value_or(Solution{{Flags(artifact.graph().labels.size(), 1)}});
  if (artifact.has("certificate"))
    solution.raise_bound(artifact.section("certificate")["bound"].number(), bound_source::certificate);
  return solution;
}

std::string finish(Artifact& artifact, Solution solution, std::string_view tool, Progress& progress) {
  const Answer answer = write_solution(artifact, std::move(solution), tool).answer;
  progress.weight = weight_of(artifact.graph().graph, answer.deleted);
  progress.bound = answer.lower_bound;
  return describe_quality(progress.weight, answer.lower_bound);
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
    return first_pieces(graph->graph, options);
  };
  early.begin(work, context.budget.deadline());
}

std::string improve_stage(Artifact& artifact, const ImproveSettings& settings, const StageContext& context,
                          HeadStart<Pieces>* early) {
  const Graph& graph = artifact.graph().graph;
  Solution solution = starting_solution(artifact);
  Answer improved = improve_solution(graph, solution.answer,
                                     improve_options(settings, context, working_budget(graph, context)),
                                     context.progress, early);
  solution.answer.deleted = std::move(improved.deleted);
  solution.raise_bound(improved.lower_bound, bound_source::enumeration);
  return finish(artifact, std::move(solution), "improve-solution", context.progress);
}

void ProveSettings::declare(OptionTable& options) {
  options.option(
      "--least-progress X", &least_progress,
      "Stop once the last third of the work closed less than this share of the gap (default: 0.02)");
}

void begin_proving(HeadStart<BoundingPlan>& early, const SharedGraph& graph, const StageContext& context) {
  // One thread, since the stages before this one need the cores more.
  early.begin([graph](const Budget& budget) { return plan_bounding(graph->graph, budget, 1); },
              context.budget.deadline());
}

std::string prove_stage(Artifact& artifact, const ProveSettings& settings, const StageContext& context,
                        HeadStart<BoundingPlan>* early) {
  const Graph& graph = artifact.graph().graph;
  Answer goal = starting_solution(artifact).answer;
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
  if (artifact.has("certificate") && artifact.section("certificate")["bound"].number() > certificate.bound) {
    return "kept the certificate that was there, whose bound is higher";
  }
  write_certificate(artifact, certificate);
  const std::string summary =
      fmt::format("bound {} from {}", readable(certificate.bound), counted(certificate.rows.size(), "row"));
  auto solution = read_solution(artifact);
  return solution ? summary + "; " + finish(artifact, std::move(*solution), "prove-bound", context.progress)
                  : summary;
}

std::string exact_stage(Artifact& artifact, const StageContext& context) {
  Solution solution = starting_solution(artifact);
  ExactAnswer exact = solve_exact(artifact.graph().graph, solution.answer,
                                  {working_budget(artifact.graph().graph, context), context.seed,
                                   context.threads, artifact.has("certificate")},
                                  context.progress);
  if (!exact.failure.empty())
    context.warn(fmt::format("CBC failed ({}); the answer and the bound are still true", exact.failure));
  solution.answer.deleted = std::move(exact.answer.deleted);
  solution.raise_bound(exact.answer.lower_bound,
                       exact.used_cbc ? bound_source::cbc : bound_source::enumeration);
  return finish(artifact, std::move(solution), "solve-exact", context.progress);
}

}  // namespace ptolemaic
