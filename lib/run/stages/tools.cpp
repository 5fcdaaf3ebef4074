#include "run/stages/tools.hpp"

#include "run/stages/explain_stage.hpp"
#include "run/stages/stages.hpp"
#include "run/stages/verdict.hpp"

namespace ptolemaic {
namespace {

/// Settings that live as long as the work that reads them.
template <typename Settings>
std::shared_ptr<const Settings> declared(OptionTable& options) {
  const auto settings = std::make_shared<Settings>();
  settings->declare(options);
  return settings;
}

template <std::string (*stage)(Artifact&)>
StageWork without_options(OptionTable& /*options*/) {
  return {.run = [](Artifact& artifact, const StageContext& /*context*/) { return stage(artifact); }};
}

/// Inside the library the graph has been read already.
std::string pass_on(Artifact& /*artifact*/) { return {}; }

StageWork set_up_forbid(OptionTable& options) {
  const auto settings = declared<ForbidSettings>(options);
  return {.run = [=](Artifact& artifact,
                     const StageContext& context) { return forbid_stage(artifact, *settings, context); },
          .mps_path = [=] { return settings->mps_path; }};
}

StageWork set_up_fvsp(OptionTable& options) {
  const auto settings = declared<FvspSettings>(options);
  return {.run = [=](Artifact& artifact,
                     const StageContext& context) { return fvsp_stage(artifact, *settings, context); },
          .mps_path = [=] { return settings->mps_path; },
          .posts_progress = [=] { return settings->method == "exact"; }};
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

StageWork set_up_verify(OptionTable& options) {
  const auto json = std::make_shared<bool>();  // Every pipeline says so, and here there is no other form.
  options.option("--json", json.get(), "");
  return {.run = [json](Artifact& artifact, const StageContext& context) {
    return verify_stage(artifact, context.threads).summary;
  }};
}

std::vector<Tool> paper_tools() {
  return {
      {.name = "forbid-lp",
       .job = "Hit every induced C4 and gem, with at most 5 times the weight needed.",
       .examples = {"forbid-lp network.gml | icd-build | fvsp-round | lift-solution | verify-ptolemaic"},
       .takes_threads = true,
       .timing = Tool::Timing::limited,
       .time_limit_help = "Wall time for the LP of each instance (default: none)",
       .lp_share = 0.6,
       .writes = {"forbid"},
       .set_up = set_up_forbid},
      {.name = "icd-build",
       .job = "Build the inter-clique digraph of a graph with no induced C4 or gem.",
       .examples = {"forbid-lp network.gml | icd-build | show-artifact --as svg > digraph.svg"},
       .writes = {"icd"},
       .set_up = without_options<icd_stage>},
      {.name = "fvsp-round",
       .job = "Find a feedback vertex set with precedence constraints, within 63 times the optimum.",
       .examples = {"forbid-lp network.gml | icd-build | fvsp-round | lift-solution",
                    "fvsp-round --method exact my-digraph.json"},
       .inputs = Tool::Inputs::artifact,
       .takes_seed = true,
       .takes_threads = true,
       .timing = Tool::Timing::limited,
       .time_limit_help = "Wall time for each instance (default: none)",
       .lp_share = 0.8,  // The rest is for the linear work that follows.
       .writes = {"fvsp"},
       .ignores = {"graph", "forbid"},
       .set_up = set_up_fvsp},
      {.name = "lift-solution",
       .job = "Turn the deleted nodes of the digraph back into vertices of the graph.",
       .examples =
           {"forbid-lp network.gml | icd-build | ./my-rounding.py | lift-solution | verify-ptolemaic"},
       .inputs = Tool::Inputs::artifact,
       .writes = {"earlier_solution", "solution"},
       .set_up = without_options<lift_stage>},
  };
}

std::vector<Tool> anytime_tools() {
  return {
      {.name = "improve-solution",
       .job = "Make an answer minimal, then search for a lighter one. Starts from nothing if none is given.",
       .examples = {"improve-solution --time-limit 30 network.gml | verify-ptolemaic",
                    "improve-solution --work 5000 --seed 7 run.json"},
       .takes_seed = true,
       .takes_threads = true,
       .timing = Tool::Timing::anytime,
       .time_limit_help = "Wall time for each instance (default: 10, or none with --work)",
       .writes = {"earlier_solution", "trace", "solution"},
       .ignores = {"icd"},
       .set_up = set_up_improve},
      {.name = "prove-bound",
       .job = "Write a certificate for a lower bound, which verify-ptolemaic checks without a solver.",
       .examples = {"improve-solution network.gml | prove-bound | verify-ptolemaic"},
       .takes_seed = true,
       .takes_threads = true,
       .timing = Tool::Timing::anytime,
       .time_limit_help = "Wall time for each instance (default: 10)",
       .writes = {"earlier_solution", "trace", "solution", "certificate"},
       .ignores = {"icd"},
       .set_up = set_up_prove},
      {.name = "solve-exact",
       .job = "Find the optimum by branch and cut, and write a proof of it. At a time limit or a signal, "
              "give the "
              "best answer and a proof of a bound.",
       .examples =
           {"solve-exact --time-limit 600 network.gml | verify-ptolemaic",
            "parallel solve-exact --part {}/4 network.gml ::: 1 2 3 4 | merge-solutions | verify-ptolemaic"},
       .takes_seed = true,
       .takes_threads = true,
       .timing = Tool::Timing::anytime,
       .time_limit_help = "Wall time for each instance (default: none)",
       .writes = {"earlier_solution", "trace", "solution", "certificate", "proof"},
       .ignores = {"icd"},
       .set_up = set_up_exact},
  };
}

/// Their mains add options for files and output, which only a process has.
std::vector<Tool> tools_with_own_mains() {
  return {
      {.name = "read-graph",
       .job =
           "Turn graph files of any supported format into artifacts: the JSON that the other tools pass on.",
       .examples = {"read-graph network.gml > network.json", "read-graph --weights costs.csv roads.csv.gz"},
       .inputs = Tool::Inputs::graphs,
       .set_up = without_options<pass_on>},
      {.name = "explain-solution",
       .job = "Say why each vertex of an answer goes, and what could go instead.",
       .examples = {"ptolemaic --json network.gml | explain-solution | show-artifact --of reasons",
                    "explain-solution --deleted answer.txt network.gml"},
       .writes = {"explanation"},
       .ignores = {"forbid", "icd", "fvsp", "certificate", "proof"},
       .set_up = without_options<explain_stage>},
      {.name = "merge-solutions",
       .job = "Join runs on one graph: the lightest answer in each piece, and the highest bound.",
       .examples = {"merge-solutions seed-1.json seed-2.json | verify-ptolemaic"},
       .inputs = Tool::Inputs::artifacts},
      {.name = "verify-ptolemaic",
       .job = "Check a graph, an answer, a certificate and a proof, trusting no other stage. Exits with 1 "
              "for \"no\".",
       .examples = {"verify-ptolemaic --deleted answer.txt network.gml",
                    "nauty-geng -c 8 | verify-ptolemaic --select yes | nauty-countg"},
       .takes_threads = true,
       .writes = {"solution"},
       .ignores = {"forbid", "icd", "fvsp"},
       .set_up = set_up_verify},
      {.name = "show-artifact",
       .job = "Summarise, draw or export what an artifact holds.",
       .examples = {"ptolemaic --json network.gml | show-artifact --as html > run.html",
                    "forbid-lp network.gml | icd-build | show-artifact --as svg > digraph.svg",
                    "show-artifact --as svg --of graph --around Valjean --radius 1 run.json",
                    "show-artifact --of reasons run.json", "show-artifact --as table runs/*.json"},
       .inputs = Tool::Inputs::graphs},
  };
}

}  // namespace

const Tool* find_tool(std::string_view name) {
  // Never destroyed, since a host's thread may still be solving while the process exits.
  static const auto& groups = *new std::array{paper_tools(), anytime_tools(), tools_with_own_mains()};
  for (const std::vector<Tool>& tools : groups) {
    if (const auto found = std::ranges::find(tools, name, &Tool::name); found != tools.end()) return &*found;
  }
  return nullptr;
}

}  // namespace ptolemaic
