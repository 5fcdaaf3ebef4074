#include "run/cli/stage_tool.hpp"

int main(int argc, char** argv) { return ptolemaic::run_stage_tool("prove-bound", argc, argv); }
