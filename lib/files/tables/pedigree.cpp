// Rows of person, father and mother, as in PLINK's .fam and .ped.
//
// Each couple becomes a vertex, joined to both parents and to each of their children. The cycles of that
// graph are the loops of the pedigree. Only a person can be taken out to break one, so the couples are
// protected.
#include <map>

#include "files/formats/readers.hpp"
#include "files/tables/kinship.hpp"

namespace ptolemaic {
namespace {

Vertex add_couple(const Kinship::Entry& entry, GraphBuilder& builder) {
  const auto name = [&](Vertex v) {
    return v == none ? fmt::format("({}'s parent)", builder.labels()[entry.person])
                     : std::string(builder.labels()[v]);
  };
  std::string label = name(entry.parents[0]) + " × " + name(entry.parents[1]);
  while (builder.find(label) != none) label += '\'';
  const Vertex couple = builder.vertex(label, entry.line);
  builder.protect(couple);
  for (const Vertex parent : entry.parents) {
    if (parent != none) builder.add_edge(parent, couple, entry.line);
  }
  return couple;
}

void note_guesses(const Document& document, const TableSample& table, const PedigreeColumns& columns,
                  const Kinship& kinship) {
  if (!kinship.found_mark.empty())
    document.note(0, "{} is taken for an unknown parent; give it a row if it is someone",
                  excerpt(kinship.found_mark));
  if (kinship.names_families)
    document.note(0, "two families use the same name, so each label begins with its family");
  const auto child = std::ranges::find_if(
      kinship.entries, [](const Kinship::Entry& entry) { return entry.parents[0] != none; });
  if (child == kinship.entries.end() ||
      (!document.options.format.empty() && table.rows().front().cells.size() <= 3))
    return;
  document.note(
      child->line,
      "taken for a pedigree with the parents in columns {}, so {} is a child of {}. Each couple is a "
      "protected vertex; if the rows are edges, name their ends with --columns",
      name_columns(table.header, {columns.father, columns.mother}), excerpt(kinship.names[child->person]),
      excerpt(kinship.names[child->parents[0]]));
}

}  // namespace

void read_pedigree(const Document& document, GraphBuilder& builder) {
  const TableSample table = sample_table(document);
  const PedigreeColumns columns = guess_pedigree(document, table).columns;
  const Kinship kinship(document, table, columns);
  if (kinship.faults > 0)
    document.refuse(kinship.fault_line, "{}{}", kinship.fault,
                    document.options.format.empty()
                        ? "; if this is no pedigree, name its edges' ends with --columns"
                        : "");
  note_guesses(document, table, columns, kinship);
  // The people come first, so that no couple can take one's label.
  for (Vertex v = 0; v < kinship.names.size(); ++v) builder.vertex(kinship.names[v], 0);
  std::map<Edge, Vertex> couples;
  for (const Kinship::Entry& entry : kinship.entries) {
    const auto [lower, higher] = std::minmax(entry.parents[0], entry.parents[1]);
    if (lower == none) continue;
    // Two children of an unknown parent are not known to have the same one.
    const auto [couple, is_new] = couples.try_emplace(Edge(higher == none ? entry.person : lower, higher));
    if (is_new) couple->second = add_couple(entry, builder);
    builder.add_edge(couple->second, entry.person, entry.line);
  }
}

}  // namespace ptolemaic
