// The data of the page. Its scripts are in page/, and model.js reads what is written here.
#include "pictures/page.hpp"

#include <array>

#include "core/support/parallel.hpp"
#include "files/artifact/digraph_section.hpp"
#include "files/artifact/explanation_section.hpp"
#include "files/artifact/graph_section.hpp"
#include "files/artifact/stats_section.hpp"
#include "files/io/encoding.hpp"
#include "files/io/json_writer.hpp"
#include "pictures/headline.hpp"
#include "pictures/layout.hpp"
#include "pictures/reasons.hpp"
#include "pictures/summary.hpp"

namespace ptolemaic {
namespace {

/// A larger drawing is a blot, and takes more than a few seconds to lay out.
constexpr std::size_t most_nodes_to_explore = 10'000;

std::string item_json(const View& view, const View::Item& item, std::array<double, 2> position) {
  JsonObject json;
  json.number("index", item.index)
      .raw("x", fmt::format("{:.3f}", position[0]))
      .raw("y", fmt::format("{:.3f}", position[1]));
  json.number("status", static_cast<int>(item.status));
  if (item.value) json.number("value", *item.value);
  if (item.is_protected) json.boolean("protected", true);
  if (item.is_centre) json.boolean("centre", true);
  if (item.cut_off) json.boolean("cut", true);
  if (view.has_cliques) {
    Vertices clique;
    for (const View::Member& member : item.clique) clique.push_back(member.vertex);
    json.number("weight", item.weight).numbers("clique", clique);
    json.number("own", static_cast<std::uint32_t>(std::ranges::count_if(item.clique, &View::Member::is_own)));
  }
  return json.finish();
}

std::string view_json(const View& view, const ShowSettings& settings) {
  const auto points = positions(view, layout_for(view, settings.layout));
  JsonObject json;
  json.string("title", view.title).string("whyEmpty", view.why_empty).boolean("directed", view.directed);
  json.list("items", [&](auto next) {
    for (std::size_t i = 0; i < points.size(); ++i) next() += item_json(view, view.items[i], points[i]);
  });
  json.pairs("links", view.links.size(), [&](auto put) {
    for (const auto& [u, v] : view.links) put(u, v);
  });
  return json.finish();
}

std::string reason_json(const Artifact& artifact, const DeletionReason& reason) {
  JsonObject json;
  json.number("vertex", reason.vertex)
      .string("kind", name_of(reason.kind))
      .numbers("obstruction", reason.obstruction);
  if (reason.instead) {
    json.numbers("instead", *reason.instead).raw("extra", amount_text(extra_weight(artifact, reason)));
  } else {
    json.raw("instead", "null").raw("extra", "null");
  }
  return json.string("sentence", describe_reason(artifact, reason)).finish();
}

struct Drawing {
  std::string_view kind;  ///< As the scripts know it.
  std::string subject;
  std::string_view title_if_blank;
};

std::vector<Drawing> drawings_for(const Artifact& artifact, const std::string& of) {
  const Drawing graph{"graph", of.empty() || of == "reasons" ? "graph" : of, "The graph"};
  const Drawing digraph{"digraph", "icd", "The paper's digraph"};
  const Drawing cliques{"cliques", "cliques", "The tree of cliques"};
  if (is_bare_digraph(artifact)) return {{graph.kind, graph.subject, "The digraph"}};
  if (!of.empty()) return {of == "icd" ? digraph : of == "cliques" ? cliques : graph};
  std::vector<Drawing> drawings{graph};
  if (artifact.has("icd")) drawings.push_back(digraph);
  if (artifact.has("solution")) drawings.push_back(cliques);
  return drawings;
}

/// The rest of the page is of use without a drawing, so one that cannot be made only says why.
View view_for(const Artifact& artifact, const Drawing& drawing, ShowSettings settings) try {
  settings.of = drawing.subject;
  return make_view(artifact, drawing.subject, settings, settings.max_nodes.value_or(most_nodes_to_explore));
} catch (const Undrawable& error) {
  return {.title = std::string(drawing.title_if_blank), .why_empty = error.what()};
}

std::string drawings_json(const Artifact& artifact, const ShowSettings& settings, bool is_wrong,
                          const Notes& notes) {
  std::vector<Drawing> drawings = drawings_for(artifact, settings.of);
  if (is_wrong && settings.of.empty())
    std::erase_if(drawings, [](const Drawing& drawing) { return drawing.kind == "cliques"; });
  std::vector<View> views;
  for (const Drawing& drawing : drawings) {
    const View& view = views.emplace_back(view_for(artifact, drawing, settings));
    if (view.items.empty())
      notes(fmt::format("{} is not drawn: {}", lowercase(drawing.title_if_blank), view.why_empty));
  }
  std::vector<std::string> drawn(views.size());
  parallel_for(views.size(), available_cores(),
               [&](std::size_t i, unsigned /*worker*/) { drawn[i] = view_json(views[i], settings); });
  JsonObject json;
  for (std::size_t i = 0; i < views.size(); ++i) json.raw(drawings[i].kind, drawn[i]);
  return json.finish();
}

void add_vertices(const Artifact& artifact, JsonObject& json) {
  if (is_bare_digraph(artifact)) {
    const ArcList digraph = read_arc_list(artifact);
    json.string("things", "nodes")
        .raw("labels", labels_json(digraph.names()))
        .numbers("weights", digraph.weights)
        .raw("protected", "[]");
  } else {
    const LabelledGraph& input = artifact.graph();
    json.string("things", "vertices")
        .raw("labels", labels_json(input.labels))
        .numbers("weights", input.stated_weights());
    json.numbers("protected", input.protection.vertices);
  }
}

std::string data_json(const Artifact& artifact, const ShowSettings& settings, std::string_view name,
                      const Notes& notes) {
  const AnswerFacts facts(artifact);
  const Headline headline = headline_of(artifact, facts);
  JsonObject json;
  json.string("name", as_utf8(name)).string("answer", headline.answer).string("quality", headline.quality);
  json.string("terms", headline.terms)
      .boolean("isWrong", headline.is_wrong)
      .boolean("hasAnswer", facts.weight.has_value());
  add_vertices(artifact, json);
  json.numbers("deleted", listed(facts.solution.deleted)).list("reasons", [&](auto next) {
    if (headline.is_wrong || !artifact.has("explanation")) return;
    for (const DeletionReason& reason : read_explanation(artifact)) next() += reason_json(artifact, reason);
  });
  json.list("stages", [&](auto next) {
    for (const auto& [stage, weight, bound, work] : stage_rows(artifact))
      next() += fmt::format("[{},{},{},{}]", json_quoted(stage), json_quoted(weight), json_quoted(bound),
                            json_quoted(work));
  });
  json.list("looks", [&](auto next) {
    for (int status = 0; status <= static_cast<int>(View::Status::instead); ++status) {
      const Look& look = look_of(static_cast<View::Status>(status));
      next() += JsonObject().string("meaning", look.meaning).string("colour", look.colour).finish();
    }
  });
  json.string("stats", has_stats(artifact) ? describe_stats(read_stats(artifact)) : "");
  return json.raw("drawings", drawings_json(artifact, settings, headline.is_wrong, notes)).finish();
}

}  // namespace

std::string to_page(const Artifact& artifact, const ShowSettings& settings, std::string_view name,
                    const Notes& notes) {
  constexpr std::string_view page =
#include "page_text.inc"
      ;
  constexpr std::string_view slot = "{{data}}";
  std::string text(page.substr(0, page.find(slot)));
  // A bracket can only stand in a string, where the escape keeps any label from ending the element.
  for (const char c : data_json(artifact, settings, name, notes))
    c == '<' ? text.append("\\u003c") : text.append(1, c);
  return text.append(page.substr(page.find(slot) + slot.size()));
}

}  // namespace ptolemaic
