#include "run/solvers/solver_stage.hpp"

#include "core/support/text.hpp"
#include "files/artifact/certificate_section.hpp"
#include "files/artifact/proof_section.hpp"
#include "files/artifact/stats_section.hpp"
#include "run/solvers/watch.hpp"
#include "run/stages/earlier_solution.hpp"
#include "run/stages/given_solution.hpp"
#include "run/stages/plain_words.hpp"
#include "solve/solver/techniques.hpp"
#include "verify/proof_check.hpp"

namespace ptolemaic {
namespace {

/// The given solution; without one, all the vertices that may go.
Solution starting_solution(Artifact& artifact, const StageContext& context) {
  require_protectable(artifact.graph());
  Solution solution =
      read_valid_solution(artifact).value_or(Solution{Flags(artifact.graph().labels.size(), 1)});
  if (const Vertex v = artifact.graph().first_protected(solution.deleted); v != none) {
    if (artifact.has("solution"))
      context.warn(fmt::format("the given answer deletes the protected vertex {}, and is repaired",
                               excerpt(artifact.graph().labels[v])));
    solution.deleted = sparing_the_protected(artifact, std::move(solution.deleted));
  }
  if (artifact.has("solution")) take_earlier_solution(artifact, solution);
  raise_bound_from_sections(artifact, solution);
  return solution;
}

Known known_in(const Artifact& artifact, const Solution& solution, const Preset& preset, unsigned threads) {
  Known known{.deleted = solution.deleted,
              .lower_bound = solution.lower_bound,
              .certified = stated_bound(artifact, "certificate"),
              .proven = preset.owes_certificate ? 0 : stated_bound(artifact, "proof")};
  if (artifact.has("certificate")) {
    known.certificate = [&] {
      Certificate certificate = read_certificate(artifact);
      for (double& multiplier : certificate.multipliers)
        multiplier /= artifact.working().weights().scale().get_d();
      return certificate;
    };
  }
  if (artifact.has("proof")) {
    known.proof = [&artifact, threads] {
      Proof proof = read_proof(artifact);
      Effort effort(threads);
      const Checked checked =
          check_proof(artifact.graph().graph, artifact.working().weights(), proof, effort);
      return checked.fault.empty() && !checked.is_converted ? std::move(proof) : Proof();
    };
  }
  return known;
}

/// Writes a certificate for the working weights, unless the artifact has a better one.
void keep_certificate(Artifact& artifact, Certificate certificate, Solution& solution) {
  const ExactWeights& weights = artifact.working().weights();
  const Amount bound = weights.bound_from(certificate.bound);
  if (!weights.is_plain()) rescale(certificate, weights.scale().get_d(), artifact.graph().graph);
  if (artifact.has("certificate") &&
      highest_bound(artifact.section("certificate")).number() > certificate.bound)
    return;
  if (weights.is_exact() && bound >= solution.lower_bound) {
    solution.lower_bound = bound;
    solution.bound_source = bound_source::certificate;
  }
  write_certificate(artifact, certificate);
}

/// The part of the bound that the verifier will confirm.
Amount evident_bound(const Artifact& artifact) {
  return std::max(stated_bound(artifact, "certificate"), stated_bound(artifact, "proof"));
}

/// A part proves little until it is merged, and a tree that has not yet raised the bound can be gone on from.
bool is_worth_keeping(const Proof& proof, const Amount& evident, const Amount& weight) {
  const bool has_tree =
      std::ranges::any_of(proof.pieces, [](const ProofPiece& piece) { return piece.nodes.size() > 1; });
  return proof.bound > evident || proof.parts > 1 || (has_tree && proof.bound == evident && evident < weight);
}

void keep(Found& found, Artifact& artifact, Solution& solution, const Preset& preset) {
  solution.deleted = std::move(found.deleted);
  solution.raise_bound(found.lower_bound, bound_source::enumeration);
  const Amount weight = artifact.working().weights().total(solution.deleted);
  if (preset.owes_certificate && weight == 0 && !found.certificate) found.certificate.emplace();
  if (found.certificate) keep_certificate(artifact, std::move(*found.certificate), solution);
  if (found.proof && is_worth_keeping(*found.proof, evident_bound(artifact), weight))
    write_proof(artifact, *found.proof);
  raise_bound_from_sections(artifact, solution);
}

}  // namespace

std::string run_preset(Artifact& artifact, const Preset& preset, const AnytimeSettings& settings,
                       const StageContext& context) {
  const WorkingGraph& working = artifact.working();
  const Targets& targets = settings.targets;
  const double began = context.clock.seconds();
  Stats stats = settings.records_stats && has_stats(artifact) ? read_stats(artifact) : Stats();
  Solution solution = starting_solution(artifact, context);
  const auto weight = [&] { return working.weights().total(solution.deleted); };
  Techniques techniques = preset.techniques;
  std::erase_if(techniques, [&](const Technique* technique) {
    return std::ranges::count(settings.left_out, technique->name) > 0;
  });
  // A stage that writes evidence counts only that towards a target.
  const auto counted_bound = [&] {
    return preset.options.wants_evidence ? evident_bound(artifact) : solution.lower_bound;
  };

  Watch watch(working.weights(), targets, context, {weight(), solution.lower_bound}, counted_bound());
  Found found;
  watch.run([&](const std::atomic<bool>& is_enough) {
    SolverOptions options = preset.options;
    options.budget = context.budget.until(is_enough);
    options.run_budget = context.run_budget.until(is_enough);
    options.seed = context.seed;
    options.threads = context.threads;
    const bool has_all =
        artifact.has("solution") && (!preset.owes_certificate || artifact.has("certificate"));
    if (has_all && targets.are_met(weight(), counted_bound())) options.work = 0;
    found =
        run_solver(working.graph(), working.weights(), known_in(artifact, solution, preset, context.threads),
                   techniques, options, context.progress);
    keep(found, artifact, solution, preset);
    if (settings.records_stats) stats.add(found.records, found.pieces, working.weights());
    return targets.are_met(weight(), counted_bound());
  });

  if (preset.writes_answer || artifact.has("solution")) {
    take_earlier_solution(artifact, solution);
    solution.stopped = targets.are_met(weight(), solution.lower_bound) ? Stop::target
                       : context.budget.interrupted()                  ? Stop::signal
                       : preset.options.part.count > 1                 ? std::max(found.stop, Stop::work)
                                                                       : found.stop;
    solution = write_solution(artifact, std::move(solution), preset.tool);
  }
  watch.finish({weight(), solution.lower_bound});
  if (!settings.trace_path.empty())
    extend_trace(artifact, watch.points(), context.clock, settings.trace_path);
  const bool is_optimal = solution.lower_bound >= weight();
  if (settings.records_stats) {
    stats.stages.push_back(
        {.name = std::string(preset.tool), .began = began, .ended = context.clock.seconds()});
    stats.last_gain = *context.clock.last_gain;
    if (is_optimal) stats.pieces.clear();
    write_stats(artifact, stats);
  }
  return describe_gap(weight(), solution.lower_bound) + targets.describe(weight(), solution.lower_bound) +
         (is_optimal ? "" : "; " + context.clock.last_gain->described());
}

}  // namespace ptolemaic
