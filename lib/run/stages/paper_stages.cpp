// The four stages of the paper's algorithm.
#include "core/support/random.hpp"
#include "core/support/text.hpp"
#include "files/artifact/sections.hpp"
#include "files/artifact/solution_section.hpp"
#include "files/io/output.hpp"
#include "paper/forbid/forbid.hpp"
#include "paper/forbid/small_obstructions.hpp"
#include "paper/fvsp/fvsp_exact.hpp"
#include "paper/icd/lift.hpp"
#include "run/stages/stages.hpp"

namespace ptolemaic {
namespace {

// Up to these sizes, and this many simplex iterations, "auto" solves the LPs. Beyond them Clp may take
// minutes.
constexpr std::size_t most_edges_for_lp = 50'000;
constexpr int most_iterations = 25'000;
constexpr std::size_t most_arcs_for_lp = 60'000;

std::string describe_deletion(const Flags& deleted, std::string_view things, std::span<const double> weights,
                              double bound, std::string_view method) {
  return fmt::format("deleted {} of {} {}, weight {}, bound {:.9g} ({})", listed(deleted).size(),
                     deleted.size(), things, readable(weight_of(weights, deleted)), bound, method);
}

/// The method to use: "auto" becomes one of the others.
std::string fvsp_method(const PrecedenceDigraph& digraph, const FvspSettings& settings) {
  if (settings.theta && settings.random)
    refuse("--theta fixes the threshold and --random samples it; give one of them");
  const bool has_threshold = settings.theta || settings.random;
  if (settings.method == "auto")
    return has_threshold || !settings.mps_path.empty() || digraph.arcs().size() <= most_arcs_for_lp
               ? "lp"
               : "local-ratio";
  if (has_threshold && settings.method != "lp") refuse("--theta and --random need --method lp");
  return settings.method;
}

}  // namespace

void ForbidSettings::declare(OptionTable& options) {
  options.choice("--method", &method, {"lp", "local-ratio", "auto"},
                 "The paper's LP, near-linear local ratio, or the LP where it is quick");
  options.option("--mps FILE", &mps_path, "Also write the LP, with the rows that it needed, as an MPS file");
}

std::string forbid_stage(Artifact& artifact, const ForbidSettings& settings) {
  const Graph& graph = artifact.graph().graph;
  const bool needs_lp = settings.method == "lp" || !settings.mps_path.empty();
  if (needs_lp && settings.method == "local-ratio") refuse("--mps needs --method lp");
  std::optional<ForbidLp> solved;
  if (needs_lp) {
    solved = forbid_by_lp(graph);
  } else if (settings.method == "auto" && graph.edge_count() <= most_edges_for_lp) {
    solved = forbid_by_lp(graph, most_iterations);
  }
  if (solved && !settings.mps_path.empty()) write_file(settings.mps_path, to_mps(solved->program, "forbid"));
  const Answer answer = solved ? solved->answer : forbid_by_local_ratio(graph);
  const std::string_view method = solved ? "lp" : "local-ratio";
  write_forbid(artifact, answer, method);
  return describe_deletion(answer.deleted, "vertices", graph.weights(), answer.lower_bound, method);
}

std::string icd_stage(Artifact& artifact) {
  const LabelledGraph& input = artifact.graph();
  const Flags forbidden = read_forbid(artifact).deleted;
  if (const Vertices found = find_small_obstruction(input.graph, forbidden); !found.empty()) {
    refuse("{} an induced {} on {}; the digraph needs a graph with no C4 and no gem, so run forbid-lp first",
           artifact.has("forbid") ? "forbid.deleted leaves" : "the graph has",
           found.size() == 4 ? "C4" : "gem", spell_out(input.labels, found));
  }
  const InterCliqueDigraph icd = build_icd(input.graph, forbidden);
  write_icd(artifact, icd);
  return fmt::format("{}, {}", counted(icd.digraph.size(), "node"),
                     counted(icd.digraph.arcs().size(), "arc"));
}

void FvspSettings::declare(OptionTable& options) {
  options.choice("--method", &method, {"lp", "local-ratio", "belief", "exact", "auto"},
                 "The paper's LP, near-linear local ratio, that with belief propagation, branch and cut, or "
                 "the LP where it is quick");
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
  const PrecedenceDigraph digraph = read_digraph(artifact);
  const std::string method = fvsp_method(digraph, settings);
  if (!settings.mps_path.empty()) write_file(settings.mps_path, to_mps(fvsp_program(digraph), "fvsp"));

  FvspAnswer answer;
  if (method == "lp") {
    const double sampled =
        parameters.alpha + (parameters.beta - parameters.alpha) * Random(context.seed).unit();
    answer = fvsp_by_lp(digraph, parameters, settings.random ? sampled : settings.theta);
  } else if (method == "exact") {
    std::string failure;
    answer = fvsp_exactly(digraph, context.budget, failure);
    if (!failure.empty())
      context.warn(fmt::format("CBC failed ({}); the answer is valid but not proven optimal", failure));
  } else {
    answer = fvsp_by_local_ratio(digraph, parameters, {method == "belief", context.budget});
    if (!answer.has_guarantee)
      context.warn(
          "the time ran out before the LP could confirm the factor 63; the answer and its bound are still "
          "true");
  }
  write_fvsp(artifact, digraph, answer, parameters, method);
  return describe_deletion(deleted_by(answer.steps), "nodes", digraph.weights(), answer.lower_bound, method);
}

std::string lift_stage(Artifact& artifact) {
  const Graph& graph = artifact.graph().graph;
  const Flags forbidden = read_forbid(artifact).deleted;
  const InterCliqueDigraph icd = read_icd(artifact, forbidden);
  const Flags deleted_nodes = read_answer(artifact.section("fvsp"), icd.digraph.size(), "nodes").deleted;
  require_feedback_set(icd.digraph, deleted_nodes);
  artifact.drop("solution");
  const Answer answer =
      write_solution(artifact, {{lift_solution(icd, deleted_nodes, forbidden)}}, "lift-solution").answer;
  return describe_quality(weight_of(graph, answer.deleted), answer.lower_bound);
}

}  // namespace ptolemaic
