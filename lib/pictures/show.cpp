#include "pictures/show.hpp"

#include "files/artifact/run_section.hpp"
#include "files/artifact/stats_section.hpp"
#include "files/io/encoding.hpp"
#include "pictures/drawing.hpp"
#include "pictures/exports.hpp"
#include "pictures/item_tables.hpp"
#include "pictures/page.hpp"
#include "pictures/reasons.hpp"
#include "pictures/summary.hpp"
#include "pictures/table.hpp"

namespace ptolemaic {
namespace {

constexpr std::size_t most_nodes_to_read = 400;

bool is_picture(std::string_view as) { return as == "svg" || as == "dot"; }

bool has_own_table(std::string_view of) { return of == "reasons" || of == "stats" || of == "lp"; }

/// Whether the table has a row for each vertex or node of the subject, and not one for the graph.
bool lists_items(const ShowSettings& settings) {
  return settings.as == "table" && !settings.of.empty() && !has_own_table(settings.of) &&
         settings.fields.empty();
}

std::string_view fields_of(const ShowSettings& settings) {
  return settings.fields.empty() ? default_fields : settings.fields;
}

std::string default_subject(const Artifact& artifact, std::string_view as) {
  if (as == "labels" || (as == "csv" && artifact.has("solution"))) return "solution";
  if (!is_picture(as) && artifact.has("solution")) return "remainder";
  return artifact.has("icd") ? "icd" : "graph";
}

/// A row for each technique.
std::string stats_rows(const Stats& stats, const std::string& name) {
  std::string rows;
  for (const auto& [technique, seconds, weight_gain, bound_gain] : stats.techniques)
    rows += fmt::format("{}\t{}\t{}\t{}\t{}\n", tsv_cell(as_utf8(name)), tsv_cell(technique), seconds,
                        weight_gain, bound_gain);
  return rows;
}

}  // namespace

std::string header_for(const ShowSettings& settings) {
  if (!settings.fields.empty() && (settings.as != "table" || has_own_table(settings.of)))
    refuse(
        "--fields chooses the columns of the table of graphs, and so needs --as table, without --of reasons, "
        "stats or lp");
  if (settings.of == "lp") return std::string(lp_header);
  if (settings.as != "table") return {};
  if (lists_items(settings)) return std::string(item_header);
  if (settings.of == "stats") return "name\ttechnique\tseconds\tweight_gain\tbound_gain\n";
  return settings.of == "reasons" ? "vertex\tkind\tobstruction\tinstead\textra\tremark\n"
                                  : table_header(fields_of(settings));
}

std::vector<std::string> unused_flags(const ShowSettings& settings) {
  const auto& [as, of, around, radius, cycles_only, max_nodes, layout, fields, sort] = settings;
  const bool is_text = as == "summary" || as == "table";
  const bool has_view = (!is_text && (of != "reasons" || as == "html")) ||
                        (as == "summary" && of == "cliques") || lists_items(settings);
  const bool is_drawn = is_picture(as) || as == "html";
  std::vector<std::string> flags;
  if (!of.empty() && !has_view && !has_own_table(of)) flags.emplace_back("--of");
  if (!around.empty() && !has_view && of != "reasons") flags.emplace_back("--around");
  if (radius && (!has_view || (around.empty() && of != "witness"))) flags.emplace_back("--radius");
  if (cycles_only && !has_view) flags.emplace_back("--cycles-only");
  if (max_nodes && !is_drawn) flags.emplace_back("--max-nodes");
  if (layout != "auto" && !is_drawn) flags.emplace_back("--layout");
  if (!sort.empty() && (of != "reasons" || !(is_text || as == "csv"))) flags.emplace_back("--sort");
  return flags;
}

bool holds_one_graph(std::string_view as) {
  return as == "svg" || as == "html" || as == "csv" || as == "graphml" || as == "dimacs";
}

std::string show_artifact(const Artifact& artifact, const ShowSettings& settings, const std::string& name,
                          const Notes& notes) {
  const std::string& as = settings.as;
  const std::string own_name = name_from_run(artifact);
  const std::string& shown_name = own_name.empty() ? name : own_name;
  if ((settings.of == "stats" || settings.of == "lp") && as != "summary" && as != "table")
    refuse("--of {} is shown --as summary or --as table, not {}", settings.of, as);
  if (settings.of == "lp") return lp_rows(artifact);
  if (settings.of == "stats") {
    return as == "table" ? stats_rows(read_stats(artifact), shown_name)
                         : describe_stats(read_stats(artifact));
  }
  if (settings.of == "reasons" && (as == "summary" || as == "table" || as == "csv"))
    return reasons_as_text(artifact, settings);
  if (settings.of == "reasons" && settings.around.empty() && !is_picture(as) && as != "html")
    refuse("--as {} can hold one reason; choose its vertex with --around LABEL", as);
  if (settings.of == "cliques" && as == "summary")
    return to_labels(make_view(artifact, "cliques", settings, SIZE_MAX));
  if (as == "summary") return summarise(artifact);
  if (lists_items(settings)) return item_rows(make_view(artifact, settings.of, settings, SIZE_MAX));
  if (as == "table") return table_row(artifact, shown_name, fields_of(settings));
  if (as == "html") return to_page(artifact, settings, shown_name, notes);

  const std::string subject = settings.of.empty() ? default_subject(artifact, as) : settings.of;
  const View view = make_view(artifact, subject, settings,
                              is_picture(as) ? settings.max_nodes.value_or(most_nodes_to_read) : SIZE_MAX);
  if (view.items.empty() && (is_picture(as) || subject == "witness"))
    notes("nothing to show: " + view.why_empty);
  if (as == "svg") return to_svg(view, layout_for(view, settings.layout));
  if (as == "dot") return to_dot(view, layout_for(view, settings.layout));
  if (as == "labels") return to_labels(view);
  if (as == "csv") return subject == "solution" ? to_vertex_csv(view) : to_edge_csv(view, notes);
  if (as == "graphml") return to_graphml(view);
  return as == "dimacs" ? to_dimacs(view) : to_graph6(view);
}

}  // namespace ptolemaic
