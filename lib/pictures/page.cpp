#include "pictures/page.hpp"

#include <array>

#include "core/support/parallel.hpp"
#include "files/artifact/explanation_section.hpp"
#include "files/io/encoding.hpp"
#include "files/io/json_writer.hpp"
#include "pictures/layout.hpp"
#include "pictures/reasons.hpp"
#include "pictures/summary.hpp"

namespace ptolemaic {
namespace {

/// Laying this many out takes about a minute.
constexpr std::size_t most_nodes_to_explore = 50'000;

std::string item_json(const View& view, const View::Item& item, std::array<double, 2> position) {
  JsonObject json;
  json.number("index", item.index)
      .raw("x", fmt::format("{:.2f}", position[0]))
      .raw("y", fmt::format("{:.2f}", position[1]));
  json.number("weight", item.weight).number("status", static_cast<int>(item.status));
  if (!view.has_cliques) json.string("label", item.id);
  if (item.value) json.number("value", *item.value);
  if (item.is_protected) json.boolean("protected", true);
  if (item.is_centre) json.boolean("centre", true);
  if (view.directed) {
    json.list("clique", [&](auto next) {
      for (const View::Member& member : item.clique)
        next() += fmt::format("[{},{},{:d},{:d}]", member.vertex, json_quoted(member.label), member.is_own,
                              member.is_deleted);
    });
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

std::string reasons_json(const Artifact& artifact) {
  std::string text;
  append_list(text, [&](auto next) {
    for (const DeletionReason& reason : read_explanation(artifact)) {
      next() += JsonObject()
                    .number("vertex", reason.vertex)
                    .numbers("obstruction", reason.obstruction)
                    .numbers("instead", reason.instead.value_or(Vertices()))
                    .string("sentence", describe_reason(artifact, reason))
                    .finish();
    }
  });
  return text;
}

struct Pane {
  std::string_view name;  ///< As the script knows it.
  View view;
};

std::vector<Pane> panes_for(const Artifact& artifact, const ShowSettings& settings) {
  const std::size_t most = settings.max_nodes.value_or(most_nodes_to_explore);
  const auto pane = [&](std::string_view name, const std::string& subject) {
    return Pane{.name = name, .view = make_view(artifact, subject, settings, most)};
  };
  if (settings.of == "icd") return {pane("digraph", "icd")};
  if (settings.of == "cliques") return {pane("cliques", "cliques")};
  if (!settings.of.empty()) return {pane("graph", settings.of == "reasons" ? "graph" : settings.of)};

  std::vector<Pane> panes;
  if (artifact.has("graph") || !artifact.has("icd")) panes.push_back(pane("graph", "graph"));
  if (artifact.has("icd")) panes.push_back(pane("digraph", "icd"));
  if (!artifact.has("graph") || !artifact.has("solution")) return panes;
  // Nobody asked for the tree of cliques, so where there can be none, its pane says why.
  try {
    ShowSettings for_cliques = settings;
    for_cliques.of = "cliques";
    panes.push_back({.name = "cliques", .view = make_view(artifact, "cliques", for_cliques, most)});
  } catch (const Refusal& refusal) {
    panes.push_back({.name = "cliques",
                     .view = {.directed = true,
                              .has_cliques = true,
                              .title = "The tree of cliques",
                              .why_empty = refusal.what()}});
  }
  return panes;
}

std::string data_json(const Artifact& artifact, const ShowSettings& settings, std::string_view name) {
  JsonObject json;
  json.string("name", as_utf8(name));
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
  if (artifact.has("explanation")) json.raw("reasons", reasons_json(artifact));
  // All views come before any layout, so that a refusal comes at once.
  const std::vector<Pane> panes = panes_for(artifact, settings);
  std::vector<std::string> drawn(panes.size());
  parallel_for(panes.size(), available_cores(),
               [&](std::size_t i, unsigned /*worker*/) { drawn[i] = view_json(panes[i].view, settings); });
  for (std::size_t i = 0; i < panes.size(); ++i) json.raw(panes[i].name, drawn[i]);
  return json.finish();
}

}  // namespace

std::string to_page(const Artifact& artifact, const ShowSettings& settings, std::string_view name) {
  constexpr std::string_view page =
#include "page_text.inc"
      ;
  constexpr std::string_view slot = "{{data}}";
  std::string text(page.substr(0, page.find(slot)));
  // A bracket can only stand in a string, where the escape keeps any label from ending the element.
  for (const char c : data_json(artifact, settings, name))
    c == '<' ? text.append("\\u003c") : text.append(1, c);
  return text.append(page.substr(page.find(slot) + slot.size()));
}

}  // namespace ptolemaic
