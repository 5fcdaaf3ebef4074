// The stage of prove-bound: a certificate of how close the answer is to the optimum.
#include "core/support/text.hpp"
#include "files/artifact/certificate_section.hpp"
#include "run/solvers/incumbent.hpp"
#include "run/solvers/stages.hpp"
#include "run/stages/given_solution.hpp"
#include "run/stages/plain_words.hpp"

namespace ptolemaic {
namespace {

/// Writes a certificate for the working weights, unless the artifact has a better one, and says what it did.
std::string keep_certificate(Artifact& artifact, Certificate certificate, Solution& solution) {
  const ExactWeights& weights = artifact.working().weights();
  const Amount bound = weights.bound_from(certificate.bound);
  if (!weights.is_plain()) rescale(certificate, weights.scale().get_d(), artifact.graph().graph);
  if (artifact.has("certificate") &&
      highest_bound(artifact.section("certificate")).number() > certificate.bound)
    return "kept the certificate that was there, whose bound is higher";
  if (weights.is_exact() && bound >= solution.lower_bound) {
    solution.lower_bound = bound;
    solution.bound_source = bound_source::certificate;
  }
  write_certificate(artifact, certificate);
  return fmt::format("bound {} from {}", readable(decimal_value(certificate.bound)),
                     counted(certificate.rows.size(), "row"));
}

}  // namespace

void ProveSettings::declare(OptionTable& options) {
  options.option(
      "--least-progress X", &least_progress,
      "Stop once the last third of the work closed less than this share of the gap (default: 0.02)");
  options.option("--search", &searches,
                 "Share the time with the search for a lighter answer, and stop early only for solve-exact "
                 "to do better");
}

std::string prove_stage(Artifact& artifact, const ProveSettings& settings, const StageContext& context) {
  const Graph& graph = artifact.working().graph();
  const ExactWeights& weights = artifact.working().weights();
  Solution solution = starting_solution(artifact, context);
  Answer goal = in_working_weights(solution, artifact.working());
  if (!artifact.has("solution")) {
    goal = improve_solution(graph, goal,
                            {.work = 100, .patience = 5, .seed = context.seed, .threads = context.threads},
                            context.progress);
  }
  context.progress.weight = weight_of(graph, goal.deleted);
  const auto weight = [&] { return weights.total(goal.deleted); };

  Certificate certificate;
  Watch watch(artifact, context, weight(), evident_bound(artifact));
  watch.run(context.budget, [&](const Budget& budget) {
    if (weight_of(graph, goal.deleted) == 0) return true;
    CertifiedAnswer found =
        prove_bound(graph, goal.deleted,
                    {.budget = budget,
                     .least_progress = settings.least_progress.value_or(BoundOptions().least_progress),
                     .searches = settings.searches,
                     .seed = context.seed,
                     .threads = context.threads},
                    context.progress);
    certificate = std::move(found.certificate);
    if (weights.total(found.deleted) < weight()) goal.deleted = std::move(found.deleted);
    return context.targets.are_met(
        weight(),
        std::max(evident_bound(artifact), weights.rounded_up(weights.bound_from(certificate.bound))));
  });
  if (settings.searches) solution.deleted = goal.deleted;
  std::string summary = keep_certificate(artifact, std::move(certificate), solution);
  if (artifact.has("solution") || settings.searches)
    return summary + "; " + finish_stage(artifact, std::move(solution), "prove-bound", context, watch);
  watch.write_trace(artifact, weight(), evident_bound(artifact));
  return summary + context.targets.describe(weight(), evident_bound(artifact));
}

StageWork set_up_prove(OptionTable& options) {
  const auto settings = declared<ProveSettings>(options);
  return {.run = [=](Artifact& artifact,
                     const StageContext& context) { return prove_stage(artifact, *settings, context); },
          .default_seconds = [] { return ProveSettings::default_seconds; }};
}

}  // namespace ptolemaic
