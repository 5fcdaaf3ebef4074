#pragma once

#include <optional>

#include "files/tables/sample.hpp"

namespace ptolemaic {

/// The columns that a header calls source and target, from and to, or the like.
std::optional<Ends> named_ends(const SampleRow& row);

/// Names that form a pair. They may also be two facts about each edge, or two labels.
enum class Pairing : std::uint8_t {
  none,
  numbered,  ///< "gene1" and "gene2", "node_a" and "node_b", or "u" and "v".
  directed,  ///< "from_bus" and "to_bus", or "start_station" and "end_station".
};
Pairing pairing_of(std::string_view first_name, std::string_view second_name);
/// The first two names that form one.
std::optional<Ends> paired_ends(const SampleRow& row);

struct PedigreeColumns {
  std::optional<std::size_t> family = {};
  std::size_t person = 0;
  std::size_t father = 1;
  std::size_t mother = 2;
};
/// The columns that a header calls id, sire and dam, or the like.
std::optional<PedigreeColumns> named_pedigree(const SampleRow& row);

/// For a message: "2 and 3", or their names if the header has them.
std::string name_columns(const SampleRow& header, Ends ends);

/// "id", "name", "node" or the like.
bool names_a_vertex(std::string_view name);
/// "id", "edge" or "index": most likely the rows' own names.
bool names_rows(std::string_view name);
/// "weight", "time", no name at all, or the like.
bool names_no_end(std::string_view name);

}  // namespace ptolemaic
