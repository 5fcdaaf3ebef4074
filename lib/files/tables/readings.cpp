#include "files/tables/readings.hpp"

#include <algorithm>

#include "files/formats/readers.hpp"
#include "files/tables/kinship.hpp"
#include "files/tables/row_check.hpp"

namespace ptolemaic {
namespace {

[[noreturn]] void refuse_in_doubt(const Document& document, std::span<const TableReading> readings) {
  std::string message = fmt::format("may be {}; if so, {}", readings[0].what, readings[0].advice);
  for (const auto& [what, advice, is_ragged] : readings.subspan(1))
    message += fmt::format(". If it is {}, {}", what, advice);
  document.refuse(0, "{}", message);
}

}  // namespace

std::string_view table_format(const Document& document, const TableSample& table) {
  const bool is_open = document.options.format.empty();  // "csv" says nothing of what the rows are.
  if (is_open && looks_like_sif(document, table.all_rows)) return "sif";
  if (is_open && looks_like_tagged_rows(table.all_rows)) return "tagged";
  if (is_open && looks_like_adjacency_matrix(document)) return "matrix";
  const PedigreeGuess::Verdict verdict = guess_pedigree(document, table).verdict;
  if (verdict == PedigreeGuess::Verdict::no) return "edgelist";
  if (verdict == PedigreeGuess::Verdict::yes && is_open) return "pedigree";
  document.refuse(
      0,
      "may be a pedigree; if so, pass --format pedigree. If it holds edges, name their ends with --columns");
}

Ends find_ends(const Document& document, const TableSample& table) {
  constexpr std::size_t most_pairs_named = 3;
  const EndsChoice choice = choose_ends(document, table);
  std::vector<TableReading> readings;
  if (!named_ends(table.header))
    readings = other_readings(document, table, choice.likely.empty() ? Ends{0, 1} : choice.likely[0],
                              choice.is_paired);
  if (choice.is_clear && readings.empty()) return choice.likely[0];

  // Naming two columns of such a file would turn a refusal into a wrong answer.
  RowCheck check(table, choice.likely.empty() ? Ends{0, 1} : choice.likely[0]);
  for (Table body = table.body(document); body.next();) {
    const std::string fault = check.fault_of(body);
    if (fault.empty()) continue;
    std::erase_if(readings, [](const TableReading& reading) { return !reading.is_ragged; });
    if (readings.empty()) document.refuse(body.line(), "{}", fault);
    refuse_in_doubt(document, readings);
  }

  for (const Ends& ends : std::span(choice.likely).first(std::min(most_pairs_named, choice.likely.size()))) {
    readings.push_back({.what = "edges with their ends in columns " + name_columns(table.header, ends),
                        .advice = fmt::format("pass --columns {},{}", ends[0] + 1, ends[1] + 1)});
  }
  if (readings.empty())
    document.refuse(table.header.line,
                    "the header names no source and target; name the two columns with --columns");
  refuse_in_doubt(document, readings);
}

}  // namespace ptolemaic
