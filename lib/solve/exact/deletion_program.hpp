#pragma once

#include "core/evidence/row.hpp"
#include "lp/integer_program.hpp"

namespace ptolemaic {

/// Ptolemaic deletion as an integer program, with `rows` to start from and the separators as its cuts.
/// Column v is vertex v. It refers to `graph`, which must outlive it.
IntegerProgram deletion_program(const Graph& graph, const std::vector<Row>& rows, std::uint64_t seed);

}  // namespace ptolemaic
