// The stage of solve-exact: an optimum, and a proof of it.
#include "core/support/text.hpp"
#include "files/artifact/certificate_section.hpp"
#include "files/artifact/proof_section.hpp"
#include "run/solvers/incumbent.hpp"
#include "run/solvers/stages.hpp"

namespace ptolemaic {
namespace {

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

}  // namespace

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
  return finish_stage(artifact, std::move(solution), "solve-exact", context, watch);
}

StageWork set_up_exact(OptionTable& options) {
  const auto settings = declared<ExactSettings>(options);
  return {.run = [=](Artifact& artifact, const StageContext& context) {
    return exact_stage(artifact, *settings, context);
  }};
}

}  // namespace ptolemaic
