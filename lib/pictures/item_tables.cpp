#include "pictures/item_tables.hpp"

#include "files/artifact/sections.hpp"
#include "pictures/exports.hpp"

namespace ptolemaic {
namespace {

std::string cells_for(const View& view, const View::Item& item) {
  return fmt::format("{}\t{}\t{}", item.index, tsv_cell(view.has_cliques ? clique_of(item) : item.id),
                     item.weight);
}

}  // namespace

std::string item_rows(const View& view) {
  std::string rows;
  for (const View::Item& item : view.items)
    rows += fmt::format("{}\t{}\n", cells_for(view, item), look_of(item.status).name);
  return rows;
}

std::string lp_rows(const Artifact& artifact) {
  if (!lp_of(artifact, "forbid") && !lp_of(artifact, "fvsp"))
    refuse(
        "the artifact holds no LP point; forbid-lp and fvsp-round add theirs with --method lp, as in the "
        "pipeline paper");
  std::string rows;
  for (const std::string_view section : {"forbid", "fvsp"}) {
    if (!lp_of(artifact, section)) continue;
    const bool is_first = section == "forbid";
    const View view = make_view(artifact, is_first ? "graph" : "icd", {}, SIZE_MAX);
    const Flags deleted =
        read_deleted(artifact.section(section), view.items.size(), is_first ? "vertices" : "nodes");
    for (const View::Item& item : view.items) {
      if (!item.value) refuse("{}.lp: lacks a value for each {}", section, is_first ? "vertex" : "node");
      rows += fmt::format("{}\t{}\t{}\t{}\n", is_first ? "x" : "z", cells_for(view, item), *item.value,
                          deleted[item.index] != 0);
    }
  }
  return rows;
}

}  // namespace ptolemaic
