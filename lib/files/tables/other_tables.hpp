// Tables that would pass for edge lists and are something else. Each refusal gives the flag that reads it as
// edges after all.
#pragma once

#include <span>

#include "files/tables/column_evidence.hpp"

namespace ptolemaic {

/// A row for each vertex, with its name and what is known of it.
void refuse_vertex_table(const Document& document, const SampleRow& header, std::span<const SampleRow> rows,
                         Ends ends);

/// Fractions that never recur are coordinates or weights.
void refuse_measurements(const Document& document, const ColumnProfile& source, const ColumnProfile& target);

/// A labelled matrix with a title, a total, or a cell that is no number.
void refuse_spoiled_matrix(const Document& document, std::span<const SampleRow> rows);

/// Tables of numbers whose rows are no edges.
void refuse_number_grid(const Document& document, std::span<const SampleRow> rows);

}  // namespace ptolemaic
