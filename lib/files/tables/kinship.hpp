// Who descends from whom, if some columns of a table are a person, their father and their mother.
//
// Not any columns will do: each person has one row, nobody is both a father and a mother, and nobody is their
// own ancestor. So a pedigree is known by its shape, and so is its mark for an unknown parent.
#pragma once

#include "core/graph/labelled_graph.hpp"
#include "files/tables/column_names.hpp"
#include "files/tables/table_head.hpp"

namespace ptolemaic {

struct Kinship {
  /// `none` for whoever is unknown.
  struct Entry {
    Vertex person;
    std::array<Vertex, 2> parents;
    std::size_t line;
  };

  /// Of the table's first `most_rows` rows.
  Kinship(const Document& document, const TableSample& table, const PedigreeColumns& columns,
          std::size_t most_rows = SIZE_MAX);

  Labels names;  ///< Those who have a row come first, in its order.
  Vertex with_rows = 0;
  std::vector<Entry> entries;
  std::string found_mark;  ///< A word that turned out to mean an unknown parent.
  bool names_families = false;

  /// The first that no pedigree can have. `faults` counts them all.
  std::string fault;
  std::size_t fault_line = 0;
  std::size_t faults = 0;

 private:
  void add_fault(std::size_t line, std::string_view cause, Vertex person);
  void find_own_ancestors();
};

struct PedigreeGuess {
  enum class Verdict : std::uint8_t { no, maybe, yes };
  Verdict verdict;
  PedigreeColumns columns;  ///< The likeliest, whatever the verdict.
};
PedigreeGuess guess_pedigree(const Document& document, const TableSample& table);

}  // namespace ptolemaic
