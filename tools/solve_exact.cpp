#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool("solve-exact",
                 "Find the optimum by branch and cut. At a time limit or a signal, give the best answer and "
                 "a true bound.",
                 {"solve-exact --time-limit 600 network.gml | verify-ptolemaic"});
  tool.add_time_limit("Wall time for each instance (default: none)");
  tool.add_seed();
  tool.add_threads();
  tool.passes_on({"solution"}, {"icd"});
  return tool.transform(argc, argv, exact_stage);
}
