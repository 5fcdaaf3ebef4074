// improve-solution, prove-bound and solve-exact: three lists of techniques for the one solver, and the flags
// that each takes.
#include "core/support/text.hpp"
#include "run/solvers/solver_stage.hpp"
#include "solve/solver/techniques.hpp"

namespace ptolemaic {
namespace {

using namespace technique;

constexpr double default_seconds = 10;
/// What one unit of --work is to the solver.
constexpr double work_unit = 1e6;
/// The rows of solve-exact give way to the tree at this `StallRule::least_progress`.
constexpr double least_progress_before_tree = 0.04;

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

using Stage = std::string (*)(Artifact&, const AnytimeSettings&, const StageContext&);

/// Declares the flags that all three have. A tool with `seconds` takes those unless it is given a limit.
StageWork anytime_work(OptionTable& options, const std::shared_ptr<AnytimeSettings>& settings, Stage stage,
                       double seconds) {
  settings->targets.declare(options);
  options.option("--trace FILE", &settings->trace_path,
                 "Write the seconds, weight and bound at each gain, as TSV");
  const auto without = std::make_shared<std::string>();
  options.option("--without A,B", without.get(), without_help());
  options.option("--stats", &settings->records_stats, stats_help);
  const auto run = [=](Artifact& artifact, const StageContext& context) {
    if (!without->empty()) settings->left_out = techniques_in(std::exchange(*without, {}), context.warn);
    return stage(artifact, *settings, context);
  };
  return {.run = run,
          .needs =
              [=] {
                settings->targets.validate();
                return StageNeeds{.default_seconds = settings->work ? infinity : seconds,
                                  .side_output = {.flag = "--trace", .path = settings->trace_path},
                                  .posts_progress = true,
                                  .records_stats = settings->records_stats};
              },
          .may_post_progress = true};
}

}  // namespace

std::string without_help() {
  return "Leave out these techniques, of " + joined({technique_names.begin(), technique_names.end()}, ", ");
}

std::vector<std::string> techniques_in(std::string_view list,
                                       const std::function<void(const std::string&)>& warn) {
  std::vector<std::string> names;
  for (const std::string_view name : comma_separated(list)) {
    if (std::ranges::count(technique_names, name) > 0) {
      names.emplace_back(name);
    } else if (!name.empty()) {
      warn(fmt::format("--without: there is no technique {}; see --help", excerpt(name)));
    }
  }
  return names;
}

std::string improve_stage(Artifact& artifact, const AnytimeSettings& settings, const StageContext& context) {
  const Preset preset{.tool = "improve-solution",
                      .techniques = {&presolve, &beliefs, &annealing, &last_digits},
                      .options = {.work = work_unit * settings.work.value_or(infinity),
                                  .patience = settings.patience.value_or(infinity),
                                  .distrusts_answer = true}};
  return run_preset(artifact, preset, settings, context);
}

StageWork set_up_improve(OptionTable& options) {
  const auto settings = std::make_shared<AnytimeSettings>();
  options.option(
      "--work N", &settings->work,
      "A reproducible budget, in units of about a millisecond of one core; 0 only makes the answer minimal");
  options.option("--patience X", &settings->patience,
                 "Stop once the search has run X times as long as it took to make its last gain");
  return anytime_work(options, settings, improve_stage, default_seconds);
}

std::string prove_stage(Artifact& artifact, const AnytimeSettings& settings, const StageContext& context) {
  Preset preset{
      .tool = "prove-bound",
      .techniques = {&neighbourhoods, &rows},
      .options = {.work = work_unit * settings.work.value_or(infinity),
                  .stall = {.least_progress = settings.least_progress.value_or(StallRule().least_progress),
                            .yields_to_tree = settings.searches},
                  .wants_evidence = true},
      .writes_answer = settings.searches,
      .owes_certificate = true};
  if (settings.searches) {
    preset.techniques = {&presolve, &beliefs, &rounding, &annealing, &neighbourhoods, &rows};
  } else if (!artifact.has("solution")) {
    preset.techniques = {&presolve, &beliefs, &neighbourhoods, &rows};  // The rows need an answer to aim at.
  }
  return run_preset(artifact, preset, settings, context);
}

StageWork set_up_prove(OptionTable& options) {
  const auto settings = std::make_shared<AnytimeSettings>();
  options.option("--work N", &settings->work,
                 "A reproducible budget, in units of about a millisecond of one core; a graph of over 1000 N "
                 "edges is passed on as it is");
  options.option(
      "--least-progress X", &settings->least_progress,
      "Stop once the last third of the work closed less than this share of the gap (default: 0.02)");
  options.option(
      "--search", &settings->searches,
      "Also search for a lighter answer, and stop early only if the gap is narrow enough for solve-exact");
  return anytime_work(options, settings, prove_stage, default_seconds);
}

std::string exact_stage(Artifact& artifact, const AnytimeSettings& settings, const StageContext& context) {
  const Preset preset{
      .tool = "solve-exact",
      .techniques = {&presolve, &beliefs, &rounding, &annealing, &first_look, &neighbourhoods, &rows,
                     &enumeration, &tree},
      .options = {.stall = {.least_progress = least_progress_before_tree, .yields_to_tree = true},
                  .wants_evidence = true,
                  .part = tree_part(settings.part)}};
  return run_preset(artifact, preset, settings, context);
}

StageWork set_up_exact(OptionTable& options) {
  const auto settings = std::make_shared<AnytimeSettings>();
  options.option("--part I/N", &settings->part,
                 "Work on the I-th of N parts of the tree; merge-solutions joins their proofs");
  return anytime_work(options, settings, exact_stage, infinity);
}

}  // namespace ptolemaic
