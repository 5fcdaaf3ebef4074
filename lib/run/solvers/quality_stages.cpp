// The stages that go past the paper: a lighter answer, and a proof of how good it is.
#include "core/support/text.hpp"
#include "files/artifact/certificate_section.hpp"
#include "files/artifact/proof_section.hpp"
#include "run/solvers/stages.hpp"
#include "run/solvers/watch.hpp"
#include "run/stages/earlier_solution.hpp"
#include "run/stages/given_solution.hpp"
#include "run/stages/plain_words.hpp"
#include "run/stages/tools.hpp"
#include "solve/bound/prove.hpp"
#include "solve/exact/solve_exact.hpp"
#include "solve/search/improve.hpp"

namespace ptolemaic {
namespace {

ImproveOptions improve_options(const ImproveSettings& settings, const StageContext& context,
                               const Budget& budget) {
  return {.budget = budget,
          .work = settings.work.value_or(infinity),
          .patience = settings.patience.value_or(infinity),
          .seed = context.seed,
          .threads = context.threads};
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

void post_progress(const Solution& solution, const WorkingGraph& working, Progress& progress) {
  const Answer incumbent = in_working_weights(solution, working);
  progress.unit = working.weights().scale().get_d();
  progress.weight = weight_of(working.graph(), incumbent.deleted);
  progress.bound = incumbent.lower_bound;
}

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
  if (artifact.has("solution")) take_earlier_solution(artifact, solution.deleted);
  raise_bound_from_sections(artifact, solution);
  post_progress(solution, artifact.working(), context.progress);
  return solution;
}

/// The part of the bound that the verifier will confirm. The stages that write evidence count only this
/// towards a target.
Amount evident_bound(const Artifact& artifact) {
  return std::max(stated_bound(artifact, "certificate"), stated_bound(artifact, "proof"));
}

std::string finish(Artifact& artifact, Solution solution, std::string_view tool, const StageContext& context,
                   const Watch& watch) {
  take_earlier_solution(artifact, solution.deleted);
  const Amount weight = artifact.working().weights().total(solution.deleted);
  raise_bound_from_sections(artifact, solution);
  solution.stopped = context.targets.are_met(weight, solution.lower_bound) ? Stop::target
                     : context.budget.interrupted()                        ? Stop::signal
                                                                           : context.progress.stop.load();
  solution = write_solution(artifact, std::move(solution), tool);
  post_progress(solution, artifact.working(), context.progress);
  watch.write_trace(artifact, weight, solution.lower_bound);
  return describe_gap(weight, solution.lower_bound) + context.targets.describe(weight, solution.lower_bound);
}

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
  const ExactWeights& weights = working.weights();
  Watch watch(artifact, context, weights.total(solution.deleted), solution.lower_bound);
  const auto is_enough = [&] {
    return context.targets.are_met(weights.total(solution.deleted), solution.lower_bound);
  };
  watch.run(context.budget, [&](const Budget& budget) {
    ImproveOptions options = improve_options(settings, context, budget);
    if (artifact.has("solution") && is_enough()) options.work = 0;
    Answer found = improve_solution(working.graph(), in_working_weights(solution, working), options,
                                    context.progress, early);
    const bool seems_optimal = found.lower_bound >= weight_of(working.graph(), found.deleted);
    adopt(solution, std::move(found), bound_source::enumeration, weights);
    // Every piece was small, but its sums were rounded. A short exact search settles the last digits.
    if (seems_optimal && solution.lower_bound < weights.total(solution.deleted))
      solve_exactly(
          working, solution,
          {.budget = budget, .seed = context.seed, .threads = context.threads, .only_small_trees = true},
          context.progress);
    return is_enough();
  });
  return finish(artifact, std::move(solution), "improve-solution", context, watch);
}

void ProveSettings::declare(OptionTable& options) {
  options.option(
      "--least-progress X", &least_progress,
      "Stop once the last third of the work closed less than this share of the gap (default: 0.02)");
  options.option("--search", &searches,
                 "Share the time with the search for a lighter answer, and stop early only for solve-exact "
                 "to do better");
}

void begin_proving(HeadStart<Bounding>& early, const SharedGraph& graph, const StageContext& context) {
  // One thread, since the stages before this one need the cores more.
  early.begin([graph, seed = context.seed](
                  const Budget& budget) { return Bounding(WorkingGraph(graph).graph(), budget, 1, seed); },
              context.budget.deadline());
}

std::string prove_stage(Artifact& artifact, const ProveSettings& settings, const StageContext& context,
                        HeadStart<Bounding>* early) {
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
                    context.progress, early);
    certificate = std::move(found.certificate);
    if (weights.total(found.deleted) < weight()) goal.deleted = std::move(found.deleted);
    return context.targets.are_met(
        weight(),
        std::max(evident_bound(artifact), weights.rounded_up(weights.bound_from(certificate.bound))));
  });
  if (early != nullptr) early->abandon();
  if (settings.searches) solution.deleted = goal.deleted;
  std::string summary = keep_certificate(artifact, std::move(certificate), solution);
  if (artifact.has("solution") || settings.searches)
    return summary + "; " + finish(artifact, std::move(solution), "prove-bound", context, watch);
  watch.write_trace(artifact, weight(), evident_bound(artifact));
  return summary + context.targets.describe(weight(), evident_bound(artifact));
}

void ExactSettings::declare(OptionTable& options) {
  options.option("--part I/N", &part,
                 "Work on the I-th of N parts of the tree; merge-solutions joins their proofs");
}

std::string exact_stage(Artifact& artifact, const ExactSettings& settings, const StageContext& context) {
  const WorkingGraph& working = artifact.working();
  ExactOptions options{.budget = context.budget,
                       .seed = context.seed,
                       .threads = context.threads,
                       .part = tree_part(settings.part)};
  if (context.budget.limited() && options.part.count == 1 && !artifact.has("certificate") &&
      !artifact.has("proof") && is_beyond_trees(working.graph()))
    prove_stage(artifact, {.searches = true}, context);
  Solution solution = starting_solution(artifact, context);
  if (artifact.has("certificate")) {
    options.known_rows = [&] {
      Certificate certificate = read_certificate(artifact);
      for (double& multiplier : certificate.multipliers) multiplier /= working.weights().scale().get_d();
      return certificate;
    };
  }

  const auto weight = [&] { return working.weights().total(solution.deleted); };
  const auto is_enough = [&] { return context.targets.are_met(weight(), evident_bound(artifact)); };
  Watch watch(artifact, context, weight(), evident_bound(artifact));
  watch.run(Budget(options.budget), [&](const Budget& budget) {
    const Amount known = evident_bound(artifact);
    if (known >= weight() || (artifact.has("solution") && is_enough())) return true;
    options.budget = budget;
    const std::optional<Proof> proof = solve_exactly(working, solution, options, context.progress);
    // A part proves little until it is merged.
    if (proof && (proof->bound > known || options.part.count > 1)) write_proof(artifact, *proof);
    return is_enough();
  });
  if (options.part.count > 1) context.progress.stopped_by(Stop::work);
  return finish(artifact, std::move(solution), "solve-exact", context, watch);
}

StageWork set_up_improve(OptionTable& options) {
  const auto settings = declared<ImproveSettings>(options);
  const auto early = std::make_shared<HeadStart<Pieces>>();
  return {
      .run =
          [=](Artifact& artifact, const StageContext& context) {
            return improve_stage(artifact, *settings, context, early.get());
          },
      .begin_early = [=](const SharedGraph& graph,
                         const StageContext& context) { begin_improving(*early, graph, *settings, context); },
      .default_seconds = [=] { return settings->default_seconds(); }};
}

StageWork set_up_prove(OptionTable& options) {
  const auto settings = declared<ProveSettings>(options);
  const auto early = std::make_shared<HeadStart<Bounding>>();
  return {.run =
              [=](Artifact& artifact, const StageContext& context) {
                return prove_stage(artifact, *settings, context, early.get());
              },
          .begin_early = [=](const SharedGraph& graph,
                             const StageContext& context) { begin_proving(*early, graph, context); },
          .default_seconds = [] { return ProveSettings::default_seconds; }};
}

StageWork set_up_exact(OptionTable& options) {
  const auto settings = declared<ExactSettings>(options);
  return {.run = [=](Artifact& artifact, const StageContext& context) {
    return exact_stage(artifact, *settings, context);
  }};
}

}  // namespace ptolemaic
