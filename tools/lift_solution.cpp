#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  return StageTool(lift_solution_tool()).run_declared_work(argc, argv);
}
