#include "files/artifact/digraph_section.hpp"
#include "files/artifact/run_section.hpp"
#include "files/tables/label_files.hpp"
#include "run/cli/stage_tool.hpp"
#include "run/stages/earlier_solution.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool(read_graph_tool());
  tool.option("--digraph", &tool.reading().digraph,
              "Keep the directions, for fvsp-round: the artifact has \"icd\" and no \"graph\"");
  std::string run;
  tool.option("--run JSON", &run,
              "Record these keys and the input's name as \"run\", as the tool ptolemaic does");
  std::string start_path;
  tool.option("--start FILE", &start_path,
              "Labels of an answer for the later stages to start from, one a line");
  bool keeps_lines = false;
  tool.option("--keep-lines", &keeps_lines, "Record each line of graph6 or sparse6 as \"source_line\"");
  bool may_be_empty = false;
  tool.option("--may-be-empty", &may_be_empty,
              "Take empty input for a stream of no graphs, as a filter may leave");
  bool starts_clock = false;
  tool.option("--clock", &starts_clock, "Start the clock by which later stages share a time limit");
  tool.add_keep_going();
  tool.after_options([&] {
    if (may_be_empty) tool.takes_empty_input();
    tool.also_reads(start_path);
    if (!start_path.empty()) tool.takes_one_instance("--start is an answer for one graph");
  });
  const Notes notes = [&](const std::string& note) { tool.say(note); };
  return tool.for_each_instance(argc, argv, [&](const StageTool::Job& job) {
    if (tool.reading().digraph && job.artifact.has("graph"))
      refuse("--digraph: this artifact holds a graph; its digraph comes from forbid-lp | icd-build");
    const std::string size = is_bare_digraph(job.artifact) ? describe_size(read_digraph(job.artifact))
                                                           : describe_size(job.artifact.graph());
    std::optional<Flags> start;
    if (!start_path.empty())
      start = read_vertex_file(start_path, job.artifact.graph().labels, tool.reading().limits, notes);
    if (start || !run.empty()) keep_earlier_solution(job.artifact, start, notes);
    if (!run.empty())
      write_run(job.artifact, run, job.path, job.reader.is_one_of_several() ? job.reader.count() : 0);
    if (keeps_lines) write_source_line(job.artifact, job.reader.graph6_line());
    starts_clock ? write_clock(job.artifact, job.context.clock) : job.artifact.drop(clock_key);
    job.artifact.write(job.write);
    return job.reader.format() + ", " + size;
  });
}
