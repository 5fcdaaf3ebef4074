// The four stages of the paper's algorithm.
#include "core/obstructions/small_obstructions.hpp"
#include "core/support/random.hpp"
#include "core/support/text.hpp"
#include "files/artifact/sections.hpp"
#include "files/artifact/solution_section.hpp"
#include "files/io/output.hpp"
#include "paper/forbid/forbid.hpp"
#include "paper/icd/lift.hpp"
#include "run/solvers/given_point.hpp"
#include "run/solvers/stages.hpp"
#include "run/stages/earlier_solution.hpp"
#include "run/stages/given_solution.hpp"
#include "run/stages/plain_words.hpp"
#include "run/stages/tools.hpp"
#include "solve/exact/fvsp_exact.hpp"
#include "solve/local_ratio/forbid_local_ratio.hpp"
#include "solve/local_ratio/fvsp_local_ratio.hpp"

#include <array>
#include <unordered_map>

namespace ptolemaic {
namespace {

// Up to these sizes, the method "auto" solves the LPs.
constexpr std::size_t most_edges_for_lp = 50'000;
constexpr std::size_t most_arcs_for_lp = 60'000;

Deletion deletion_of(const Answer& answer, const ExactWeights& weights, std::string_view method,
                     bool leaves_lp_unsolved, const StageContext& context) {
  Deletion deletion{.deleted = answer.deleted,
                    .weight = weights.total(answer.deleted),
                    .lower_bound = weights.bound_from(answer.lower_bound),
                    .method = method};
  if (context.budget.interrupted()) {
    deletion.stopped = Stop::signal;
  } else if (leaves_lp_unsolved) {
    deletion.stopped = context.budget.spent() ? Stop::time_limit : Stop::stalled;
  }
  return deletion;
}

/// Warns unless the weight is within `factor` of the bound, exactly.
void check_factor(const Deletion& deletion, const ExactWeights& weights, double factor,
                  const StageContext& context) {
  if (deletion.weight <= factor * weights.rounded_up(deletion.lower_bound)) return;
  context.warn(
      fmt::format("{}the bound does not confirm the factor {}; the answer and the bound are still true",
                  context.budget.spent() ? "the time ran out, so " : "", factor));
}

void declare_lp_solver(OptionTable& options, std::string& solver) {
  options.choice("--lp-solver", &solver, {lp_solver_names.begin(), lp_solver_names.end()},
                 "Simplex, which finds the optimum, or a first-order method, which comes within 1% and is "
                 "quicker on large inputs");
}

/// The method "auto" solves the LP if that `is_called_for`, or if a solver was named.
template <typename Settings>
bool uses_lp(const Settings& settings, bool is_called_for) {
  const bool names_solver = settings.lp_solver != "auto";
  return settings.method == "lp" || (settings.method == "auto" && (is_called_for || names_solver));
}

void note_unused(bool is_unused, std::string_view flags, std::string_view method,
                 const StageContext& context) {
  if (is_unused) context.warn(fmt::format("--method {} has no use for {}, which is ignored", method, flags));
}

LpSettings lp_settings(std::string_view solver, const StageContext& context) {
  return {
      .solver = static_cast<LpSolver>(std::ranges::find(lp_solver_names, solver) - lp_solver_names.begin()),
      .budget = context.budget,
      .threads = context.threads};
}

std::string_view why_unfinished(const Budget& budget) {
  if (budget.interrupted()) return "a signal came";
  return budget.spent() ? "the time ran out" : "the solver stalled";
}

template <typename Point>
void warn_if_unsolved(const LpSolution<Point>& lp, const ExactWeights& weights, const StageContext& context) {
  if (lp.is_solved) return;
  context.warn(fmt::format(
      "{}, so the LP's point is feasible but not confirmed as near its optimum, which lies from {} to {}",
      why_unfinished(context.budget), text_at_most(weights.bound_from(lp.lower_bound)),
      nearest_double(weights.scale() * lp.value)));
}

/// Whether `known` should be returned instead of what the LP's point was `rounded` to.
bool stands_in(const Flags& known, const Answer& rounded, std::span<const double> weights, double factor) {
  return !is_within_factor(rounded, weights, factor) &&
         weight_of(weights, known) < weight_of(weights, rounded.deleted);
}

std::string describe_deletion(const Deletion& deletion, std::string_view things) {
  return fmt::format("deleted {} of {} {}, weight {}, bound {} ({})", listed(deletion.deleted).size(),
                     deletion.deleted.size(), things, readable(deletion.weight),
                     readable(decimal_value(deletion.lower_bound.get_d())), deletion.method);
}

/// The program has working weights as its costs, and the file gets the user's.
SideOutput mps_output(const std::string& path) {
  return {.flag = "--mps", .path = path, .marks_its_end = true};
}

void write_mps(const std::string& path, LinearProgram program, const std::string& name,
               const std::vector<double>& weights, const Deletion& deletion) {
  std::ranges::copy(weights, program.costs.begin());
  write_file(path, to_mps(program, name, deletion.weight.get_d()));
}

/// Sums of multiples as the doubles nearest to what they stand for, in which the next stage can find the unit
/// again.
std::vector<double> in_users_weights(std::vector<double> sums, const ExactWeights& weights) {
  std::unordered_map<double, double> known;
  for (double& sum : sums) {
    const auto [entry, is_new] = known.try_emplace(sum);
    if (is_new) entry->second = nearest_double(weights.unit() * sum);
    sum = entry->second;
  }
  return sums;
}

/// `bound` is local ratio's, which is one on the LP too.
std::string round_given_point(Artifact& artifact, double bound, const StageContext& context) {
  ForbidRelaxation lp = given_forbid_point(artifact);
  lp.lower_bound = bound;
  lp.is_solved = lp.is_within_gap();
  const Deletion deletion =
      deletion_of({large_values(artifact.working().graph(), lp.point), bound}, artifact.working().weights(),
                  "given", /*leaves_lp_unsolved=*/false, context);
  refuse_protected(artifact.graph(), deletion.deleted, "forbid.lp.x");
  write_forbid(artifact, deletion, lp);
  return describe_deletion(deletion, "vertices");
}

/// The method to use: "auto" becomes one of the others.
std::string fvsp_method(const PrecedenceDigraph& digraph, const FvspSettings& settings) {
  if (settings.theta && settings.random)
    refuse("--theta fixes the threshold and --random samples it; give one of them");
  const bool has_threshold = settings.theta || settings.random;
  if (uses_lp(settings,
              has_threshold || !settings.mps_path.empty() || digraph.arcs().size() <= most_arcs_for_lp))
    return "lp";
  if (settings.method == "auto") return "local-ratio";
  if (has_threshold && settings.method != "given") refuse("--theta and --random need --method lp or given");
  return settings.method;
}

}  // namespace

void ForbidSettings::declare(OptionTable& options) {
  options.choice("--method", &method, {"lp", "local-ratio", "given", "auto"},
                 "The paper's LP, near-linear local ratio, the rounding of the point in forbid.lp, or the LP "
                 "where it is quick");
  declare_lp_solver(options, lp_solver);
  options.option("--mps FILE", &mps_path,
                 "Also write the LP, with the rows that simplex needed, as an MPS file");
}

std::string forbid_stage(Artifact& artifact, const ForbidSettings& settings, const StageContext& context) {
  const Graph& graph = artifact.working().graph();
  const ExactWeights& weights = artifact.working().weights();
  require_protectable(artifact.graph());
  const bool writes_mps = !settings.mps_path.empty();
  const bool solves_no_lp = settings.method == "local-ratio" || settings.method == "given";
  if (writes_mps && solves_no_lp) refuse("--mps needs --method lp");
  if (writes_mps && settings.lp_solver == "first-order") refuse("--mps needs --lp-solver simplex");
  note_unused(solves_no_lp && settings.lp_solver != "auto", "--lp-solver", settings.method, context);

  Answer answer = forbid_by_local_ratio(graph);
  if (settings.method == "given") return round_given_point(artifact, answer.lower_bound, context);
  std::string_view method = "local-ratio";
  std::optional<ForbidRelaxation> lp;
  LinearProgram program;
  if (uses_lp(settings, writes_mps || graph.edge_count() <= most_edges_for_lp)) {
    ForbidRounding rounding =
        forbid_by_lp(graph, answer, lp_settings(writes_mps ? "simplex" : settings.lp_solver, context));
    lp = std::move(rounding.relaxation);
    program = std::move(rounding.program);
    warn_if_unsolved(*lp, weights, context);
    answer.lower_bound = lp->lower_bound;
    if (!stands_in(answer.deleted, {rounding.deleted, lp->lower_bound}, graph.weights(),
                   forbid_factor(graph))) {
      answer.deleted = std::move(rounding.deleted);
      method = "lp";
    }
  }

  const Deletion deletion = deletion_of(answer, weights, method, lp && !lp->is_solved, context);
  check_factor(deletion, weights, forbid_factor(graph), context);
  if (writes_mps && lp && lp->is_solved) {
    write_mps(settings.mps_path, std::move(program), "forbid", artifact.graph().graph.weights(), deletion);
  } else if (writes_mps) {
    context.warn("the LP was not finished, so --mps writes nothing");
  }
  write_forbid(artifact, deletion, lp);
  return describe_deletion(deletion, "vertices");
}

std::string icd_stage(Artifact& artifact) {
  const LabelledGraph& input = artifact.graph();
  const Flags forbidden = read_forbid(artifact);
  refuse_protected(input, forbidden, "forbid.deleted");
  if (const Vertices found = find_small_obstruction(input.graph, forbidden); !found.empty()) {
    constexpr std::array<std::string_view, 5> shapes{"a loop", "a repeated edge", "a triangle",
                                                     "an induced C4", "an induced gem"};
    refuse("{} {} on {}; the digraph needs a graph with {}, so run forbid-lp first",
           artifact.has("forbid") ? "forbid.deleted leaves" : "the graph has", shapes.at(found.size() - 1),
           spell_out(input.labels, found), input.graph.traits().without_small_obstructions);
  }
  const ExactWeights& weights = artifact.working().weights();
  // A subnormal unit is too rough to give the price of protection back.
  const bool adds_multiples = weights.is_exact() && weights.unit() >= std::numeric_limits<double>::min();
  InterCliqueDigraph icd = build_icd(adds_multiples ? artifact.working().graph() : input.graph, forbidden);
  if (adds_multiples && !weights.is_plain())
    icd.digraph.set_weights(in_users_weights(icd.digraph.weights(), weights));
  write_icd(artifact, icd);
  return describe_size(icd.digraph);
}

void FvspSettings::declare(OptionTable& options) {
  options.choice("--method", &method, {fvsp_methods.begin(), fvsp_methods.end()},
                 "The paper's LP, near-linear local ratio, that with belief propagation, branch and cut, the "
                 "rounding of the point in fvsp.lp, or "
                 "the LP where it is quick");
  declare_lp_solver(options, lp_solver);
  options.option("--theta X", &theta, "Round at this threshold (default: the best of all distinct ones)");
  options.option("--random", &random, "Sample the threshold, by --seed");
  options.option("--epsilon X", &epsilon,
                 "Step (i) deletes the nodes of this value or more (default: 0.0293258)");
  options.option("--alpha X", &alpha, "The lowest threshold (default: (1 + epsilon) / 2)");
  options.option("--beta X", &beta, "The highest threshold (default: 1 - (1 + 8 epsilon) / 3)");
  options.option("--mps FILE", &mps_path, "Also write the LP as an MPS file");
}

std::string fvsp_stage(Artifact& artifact, const FvspSettings& settings, const StageContext& context) {
  const RoundingParameters parameters(settings.epsilon.value_or(RoundingParameters::default_epsilon),
                                      settings.alpha, settings.beta);
  PrecedenceDigraph digraph = read_digraph(artifact);
  const std::vector<double> given = digraph.weights();
  const ExactWeights weights(given);
  digraph.set_weights(weights.working());
  std::string method = fvsp_method(digraph, settings);
  note_unused(method != "lp" && settings.lp_solver != "auto", "--lp-solver", method, context);
  note_unused(method == "exact" && (settings.epsilon || settings.alpha || settings.beta),
              "the rounding's --epsilon, --alpha or --beta", method, context);
  const double factor = std::max(fvsp_factor, std::ceil(parameters.factor()));

  const double sampled =
      parameters.alpha + (parameters.beta - parameters.alpha) * Random(context.seed).unit();
  const std::optional<double> theta = settings.random ? sampled : settings.theta;

  std::optional<FvspAnswer> answer;
  if (method == "given") {
    answer = round_relaxation(digraph, given_fvsp_point(artifact, digraph), parameters, theta);
    answer->lower_bound = fvsp_by_packing(digraph, context.budget).lower_bound;
  } else if (method == "lp") {
    const Answer known = fvsp_by_packing(digraph, context.budget);
    // The file's optimum is promised to be the LP's value.
    const bool needs_optimum = !settings.mps_path.empty() && settings.lp_solver == "auto";
    answer = fvsp_by_lp(digraph, known, parameters, theta,
                        lp_settings(needs_optimum ? "simplex" : settings.lp_solver, context));
    const FvspRelaxation& lp = answer->rounding->relaxation;
    warn_if_unsolved(lp, weights, context);
    if (!lp.is_solved && stands_in(known.deleted, {deleted_by(answer->steps), answer->lower_bound},
                                   digraph.weights(), factor)) {
      answer->steps = steps_of(known.deleted, Step::greedy);
      method = "local-ratio";
    }
  } else if (method == "exact") {
    std::string failure;
    answer = fvsp_exactly(digraph, context.budget, failure);
    if (!failure.empty())
      context.warn(fmt::format("CBC failed ({}); the answer is valid but not proven optimal", failure));
  }
  if (!answer) answer = fvsp_by_local_ratio(digraph, parameters, {method == "belief", context.budget});

  const bool leaves_lp_unsolved =
      method != "given" && answer->rounding && !answer->rounding->relaxation.is_solved;
  const Deletion deletion = deletion_of({deleted_by(answer->steps), answer->lower_bound}, weights, method,
                                        leaves_lp_unsolved, context);
  // For a single threshold the factor holds only on average, and for a given point only against its cost.
  if (!theta && method != "given") check_factor(deletion, weights, factor, context);
  if (!settings.mps_path.empty())
    write_mps(settings.mps_path, fvsp_program(digraph), "fvsp", given, deletion);
  write_fvsp(artifact, deletion, *answer, weights, parameters);
  return describe_deletion(deletion, "nodes");
}

std::string lift_stage(Artifact& artifact) {
  const Flags forbidden = read_forbid(artifact);
  const InterCliqueDigraph icd = read_icd(artifact, forbidden);
  const Flags deleted_nodes = read_deleted(artifact.section("fvsp"), icd.digraph.size(), "nodes");
  if (const std::string fault = feedback_set_fault(icd.digraph, deleted_nodes); !fault.empty())
    refuse("fvsp.deleted: {}", fault);
  Flags deleted = lift_solution(icd, deleted_nodes, forbidden);
  refuse_protected(artifact.graph(), forbidden, "forbid.deleted");
  refuse_protected(artifact.graph(), deleted, "fvsp.deleted");
  artifact.drop("solution");
  Solution solution{.deleted = std::move(deleted)};
  const bool takes_earlier = take_earlier_solution(artifact, solution);
  Stop stop = Stop::work;
  for (const std::string_view name : {"forbid", "fvsp"}) {
    if (artifact.has(name)) stop = std::max(stop, read_stop(artifact.section(name)).value_or(stop));
  }
  solution.stopped = stop;
  solution = write_solution(artifact, std::move(solution), "lift-solution");
  return describe_gap(artifact.working().weights().total(solution.deleted), solution.lower_bound) +
         (takes_earlier ? "; that is the earlier answer, which is lighter" : "");
}

StageWork set_up_forbid(OptionTable& options) {
  const auto settings = declared<ForbidSettings>(options);
  return {.run = [=](Artifact& artifact,
                     const StageContext& context) { return forbid_stage(artifact, *settings, context); },
          .needs = [=] { return StageNeeds{.side_output = mps_output(settings->mps_path)}; }};
}

StageWork set_up_fvsp(OptionTable& options) {
  const auto settings = declared<FvspSettings>(options);
  return {.run = [=](Artifact& artifact,
                     const StageContext& context) { return fvsp_stage(artifact, *settings, context); },
          .needs =
              [=] {
                return StageNeeds{.side_output = mps_output(settings->mps_path),
                                  .posts_progress = settings->method == "exact"};
              },
          .may_post_progress = true};
}

}  // namespace ptolemaic
