#include "run/cli/command.hpp"
#include "run/runner/runner.hpp"
#include "run/stages/tools.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  Command command(
      "ptolemaic",
      "Find a light set of vertices whose deletion leaves a ptolemaic graph, and print their labels.",
      {"ptolemaic network.gml", "ptolemaic --time-limit 60 --weights costs.csv roads.csv",
       "ptolemaic --pipeline paper --keep run/ network.gml",
       "ptolemaic --json graphs/* | show-artifact --as table"});
  RunSettings settings;
  command.positionals("FILE", settings.inputs, "Graph files or artifacts; standard input if none or -");
  command.option("--json", &settings.json, "Write the final artifact instead of the labels");
  command.option("--pipeline NAME|FILE", &settings.pipeline, "The pipeline to run (default: default)");
  command.option("--time-limit SECONDS", &settings.time_limit,
                 "Wall time for each instance (default: the pipeline's)");
  settings.targets.declare(command);
  command.choice("--select", &settings.select, {"yes", "no"},
                 "Only pass on the graphs for which the K of --at-most does, or does not, suffice");
  command.option("--start FILE", &settings.start, "Labels of an answer to start from, one a line");
  command.option("--trace FILE", &settings.trace, "Write the seconds, weight and bound at each gain, as TSV");
  command.option("--stats", &settings.records_stats, stats_help);
  command.option("--without A,B", &settings.without, without_help());
  command.option("--progress", &settings.shows_progress,
                 "Report now and then, and on each finished graph, also in a file or with --quiet");
  command.option("--timed", &settings.is_timed,
                 "Record the seconds in the artifact, as a run with a time limit does");
  command.option("--seed N", &settings.seed, "Seed for the stages that take one");
  command.option("--threads N", &settings.threads,
                 "Threads for the stages that take them (default: every core)");
  command.option("--keep DIR", &settings.keep, "Keep every stage's artifact as a file in this folder");
  command.option("--keep-going", &settings.keep_going,
                 "Report a file that cannot be read, solve the others, and exit with 2");
  command.option("--dry-run", &settings.dry_run, "Print the equal shell pipe, and run nothing");
  command.option("--list", &settings.list, "List the pipelines");
  command.option("-v,--verbose", &settings.verbose, "Let every stage say what it did");
  command.option("-o,--output FILE", &settings.output,
                 "Write here, whole or not at all, instead of to standard output");
  command.read_options(settings.reading);
  return command.run(argc, argv, [&] { return run_pipeline(settings, command); });
}
