#include "files/show/show.hpp"
#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool("show-artifact", "Summarise, draw or export what an artifact holds.",
                 {"forbid-lp network.gml | icd-build | show-artifact --as svg > digraph.svg",
                  "show-artifact --as svg --of graph --around Valjean --radius 1 run.json",
                  "show-artifact --as graphml --of remainder run.json"});
  ShowSettings settings;
  tool.choice("--as", &settings.as, {"summary", "svg", "dot", "labels", "csv", "graphml", "dimacs", "graph6"},
              "What to write");
  tool.choice("--of", &settings.of, {"graph", "icd", "remainder", "solution"},
              "The whole graph, the digraph, what the answer keeps, or what it deletes (default: by --as)");
  tool.option("--around LABEL", &settings.around, "Keep only what is near this vertex");
  tool.option("--radius N", &settings.radius, "How near, in edges or arcs (default: 2)");
  tool.option("--cycles-only", &settings.cycles_only, "Keep only the cycles and the paths between them");
  tool.option("--max-nodes N", &settings.max_nodes, "Refuse a drawing with more nodes (default: 400)");
  tool.writes_no_artifacts();
  tool.single_instance_if(
      [&] { return holds_one_graph(settings.as) ? "--as " + settings.as + " holds one graph" : ""; });
  return tool.for_each_instance(argc, argv, [&](const StageTool::Job& job) {
    job.write(show_artifact(job.artifact, settings));
    return std::string();
  });
}
