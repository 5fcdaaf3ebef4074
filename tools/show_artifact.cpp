#include "files/artifact/run_section.hpp"
#include "pictures/show.hpp"
#include "pictures/table.hpp"
#include "run/cli/stage_tool.hpp"
#include "run/stages/explain_stage.hpp"

int main(int argc, char** argv) {
  using namespace ptolemaic;
  StageTool tool(show_artifact_tool());
  ShowSettings settings;
  tool.choice("--as", &settings.as, {show_kinds.begin(), show_kinds.end()}, "What to write");
  tool.choice("--of", &settings.of, {show_subjects.begin(), show_subjects.end()},
              "The whole graph, the paper's digraph, the tree of cliques that the answer leaves, what it "
              "keeps, what it deletes, why, a hole or gem, the stats of the run, or the LPs' points "
              "(default: by --as)");
  tool.option("--fields A,B", &settings.fields, "The columns of a table, from " + field_names());
  tool.choice("--sort", &settings.sort, {"extra", "weight"},
              "List first the reasons whose vertex costs most to keep, or weighs most");
  tool.option("--around LABEL", &settings.around, "Keep only what is near this vertex, or its reason");
  tool.option("--radius N", &settings.radius, "How near, in edges or arcs (default: 2, and 1 for a witness)");
  tool.option("--cycles-only", &settings.cycles_only, "Keep only the cycles and the paths between them");
  tool.choice("--layout", &settings.layout, {"auto", "layers", "force"}, "How to place the nodes");
  tool.option("--max-nodes N", &settings.max_nodes,
              "Refuse a larger picture, or leave it out of a page (default: 400, and 10000 for html)");
  std::string header;
  bool has_missed_seconds = false;
  tool.after_options([&] {
    tool.writes_no_artifacts();
    if (holds_one_graph(settings.as)) tool.takes_one_instance("--as " + settings.as + " holds one graph");
    header = header_for(settings);
    for (const std::string& flag : unused_flags(settings))
      tool.warn(fmt::format("{} does nothing for --as {} with these other flags, and is ignored", flag,
                            settings.as));
  });
  return tool.for_each_instance(argc, argv, [&](const StageTool::Job& job) {
    prepare_to_show(job.artifact, settings.as, settings.of, job.context.threads);
    const std::string name = display_name(job.path) +
                             (job.reader.is_one_of_several() ? fmt::format(":{}", job.reader.count()) : "");
    const std::string text =
        show_artifact(job.artifact, settings, name, [&](const std::string& note) { tool.say(note); });
    const bool wants_seconds = settings.fields.find("seconds") != std::string::npos;
    if (wants_seconds && text_from_run(job.artifact, "seconds").empty() &&
        !std::exchange(has_missed_seconds, true))
      tool.say(name + ": has no seconds; to record them without a time limit, give ptolemaic --timed");
    job.write(std::exchange(header, ""));
    job.write(text);
    return std::string();
  });
}
