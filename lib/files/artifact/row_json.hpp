#pragma once

#include "core/evidence/row.hpp"
#include "files/artifact/artifact.hpp"
#include "files/io/json_writer.hpp"

namespace ptolemaic {

/// A row on `size` vertices. A density row comes without coefficients, which follow from the graph.
Row read_row(const Section& keys, std::size_t size);

/// An object to which more keys may be added.
JsonObject row_json(const Row& row);

}  // namespace ptolemaic
