// The project's own tools, each declared once. Its main, the runner and the library all read this
// declaration, so they agree on its options and its work.
//
// They are inline functions so that a main links only its own work: the verifier must load no solver.
#pragma once

#include "run/stages/explain_stage.hpp"
#include "run/stages/tool.hpp"

namespace ptolemaic {

inline constexpr const char* stats_help =
    "Record and print where the time went, what each technique gained, and where the gap lies";

// In run/solvers.
std::string without_help();
/// The techniques in a list for --without, between commas. `warn` hears of each name that is none.
std::vector<std::string> techniques_in(std::string_view list,
                                       const std::function<void(const std::string&)>& warn);
StageWork set_up_forbid(OptionTable& options);
std::string icd_stage(Artifact& artifact);
StageWork set_up_fvsp(OptionTable& options);
std::string lift_stage(Artifact& artifact);
StageWork set_up_improve(OptionTable& options);
StageWork set_up_prove(OptionTable& options);
StageWork set_up_exact(OptionTable& options);
// In verdict.cpp.
StageWork set_up_verify(OptionTable& options);
/// Inside the library the graph has been read already.
inline std::string pass_on(Artifact& /*artifact*/) { return {}; }

inline Tool read_graph_tool() {
  return {
      .name = "read-graph",
      .job =
          "Turn graph files of any supported format into artifacts: the JSON that the other tools pass on.",
      .examples = {"read-graph network.gml > network.json", "read-graph --weights costs.csv roads.csv.gz"},
      .inputs = Tool::Inputs::graphs,
      .set_up = without_options<pass_on>};
}

inline Tool forbid_lp_tool() {
  return {.name = "forbid-lp",
          .job = "Hit every induced C4 and gem, with at most 5 times the weight needed.",
          .examples = {"forbid-lp network.gml | icd-build | fvsp-round | lift-solution | verify-ptolemaic"},
          .takes_threads = true,
          .time_use = Tool::TimeUse::limited,
          .time_limit_help = "Wall time for the LP of each instance (default: none)",
          .lp_share = 0.6,
          .writes = {"forbid"},
          .set_up = set_up_forbid};
}

inline Tool icd_build_tool() {
  return {.name = "icd-build",
          .job = "Build the inter-clique digraph of a graph with no induced C4 or gem.",
          .examples = {"forbid-lp network.gml | icd-build | show-artifact --as svg > digraph.svg"},
          .writes = {"icd"},
          .set_up = without_options<icd_stage>};
}

inline Tool fvsp_round_tool() {
  return {.name = "fvsp-round",
          .job = "Find a feedback vertex set with precedence constraints, within 63 times the optimum.",
          .examples = {"forbid-lp network.gml | icd-build | fvsp-round | lift-solution",
                       "fvsp-round --method exact --weights costs.csv arcs.csv | verify-ptolemaic"},
          .inputs = Tool::Inputs::digraph,
          .takes_seed = true,
          .takes_threads = true,
          .time_use = Tool::TimeUse::limited,
          .time_limit_help = "Wall time for each instance (default: none)",
          .lp_share = 0.8,  // The rest is for the linear work that follows.
          .writes = {"fvsp"},
          .ignores = {"graph", "forbid"},
          .set_up = set_up_fvsp};
}

inline Tool lift_solution_tool() {
  return {
      .name = "lift-solution",
      .job = "Turn the deleted nodes of the digraph back into vertices of the graph.",
      .examples = {"forbid-lp network.gml | icd-build | ./my-rounding.py | lift-solution | verify-ptolemaic"},
      .inputs = Tool::Inputs::artifact,
      .writes = {"earlier_solution", "solution"},
      .set_up = without_options<lift_stage>};
}

/// What the three presets of the solver have in common.
inline Tool solver_tool(Tool tool) {
  tool.takes_seed = tool.takes_threads = true;
  tool.time_use = Tool::TimeUse::anytime;
  tool.writes = {"earlier_solution", "trace", "stats", "solution", "certificate", "proof"};
  tool.ignores = {"icd"};
  return tool;
}

inline Tool improve_solution_tool() {
  return solver_tool(
      {.name = "improve-solution",
       .job = "Make an answer minimal, then search for a lighter one. Starts from nothing if none is given.",
       .examples = {"improve-solution --time-limit 30 network.gml | verify-ptolemaic",
                    "improve-solution --work 5000 --seed 7 run.json"},
       .time_limit_help = "Wall time for each instance (default: 10, or none with --work)",
       .set_up = set_up_improve});
}

inline Tool prove_bound_tool() {
  return solver_tool(
      {.name = "prove-bound",
       .job = "Write a certificate for a lower bound, which verify-ptolemaic checks without a solver.",
       .examples = {"improve-solution network.gml | prove-bound | verify-ptolemaic"},
       .time_limit_help = "Wall time for each instance (default: 10, or none with --work)",
       .set_up = set_up_prove});
}

inline Tool solve_exact_tool() {
  return solver_tool(
      {.name = "solve-exact",
       .job =
           "Close the gap from both sides, to an optimum with a proof. At a time limit or a signal, give the "
           "best answer and evidence for a bound.",
       .examples =
           {"solve-exact --time-limit 600 network.gml | verify-ptolemaic",
            "parallel solve-exact --part {}/4 network.gml ::: 1 2 3 4 | merge-solutions | verify-ptolemaic"},
       .time_limit_help = "Wall time for each instance (default: none)",
       .set_up = set_up_exact});
}

inline Tool explain_solution_tool() {
  return {.name = "explain-solution",
          .job = "Say why each vertex of an answer goes, and what could go instead.",
          .examples = {"ptolemaic --json network.gml | explain-solution | show-artifact --of reasons",
                       "explain-solution --deleted answer.txt network.gml"},
          .writes = {"explanation"},
          .ignores = {"forbid", "icd", "fvsp", "certificate", "proof"},
          .set_up = without_options<explain_stage>};
}

inline Tool merge_solutions_tool() {
  return {.name = "merge-solutions",
          .job = "Join runs on one graph: the lightest answer in each piece, and the highest bound.",
          .examples = {"merge-solutions seed-1.json seed-2.json | verify-ptolemaic"},
          .inputs = Tool::Inputs::artifacts};
}

inline Tool verify_ptolemaic_tool() {
  return {.name = "verify-ptolemaic",
          .job =
              "Check a graph, an answer, a certificate and a proof, trusting no other stage. Exits with 1 "
              "for \"no\".",
          .examples = {"verify-ptolemaic --deleted answer.txt network.gml",
                       "nauty-geng -c 8 | verify-ptolemaic --select yes | nauty-countg"},
          .takes_threads = true,
          .writes = {"solution"},
          .ignores = {"forbid", "icd", "fvsp"},
          .set_up = set_up_verify};
}

inline Tool show_artifact_tool() {
  return {.name = "show-artifact",
          .job = "Summarise, draw or export what an artifact holds.",
          .examples = {"ptolemaic --json network.gml | show-artifact --as html > run.html",
                       "forbid-lp network.gml | icd-build | show-artifact --as svg > digraph.svg",
                       "show-artifact --as svg --of graph --around Valjean --radius 1 run.json",
                       "show-artifact --of reasons run.json", "show-artifact --as table runs/*.json"},
          .inputs = Tool::Inputs::graphs};
}

/// Null for a name that is none of the project's.
inline const Tool* find_tool(std::string_view name) {
  // Never destroyed, since a host's thread may still be solving while the process exits.
  static const auto& tools = *new std::vector{
      read_graph_tool(),       forbid_lp_tool(),        icd_build_tool(),        fvsp_round_tool(),
      lift_solution_tool(),    improve_solution_tool(), prove_bound_tool(),      solve_exact_tool(),
      explain_solution_tool(), merge_solutions_tool(),  verify_ptolemaic_tool(), show_artifact_tool()};
  const auto found = std::ranges::find(tools, name, &Tool::name);
  return found != tools.end() ? &*found : nullptr;
}

}  // namespace ptolemaic
