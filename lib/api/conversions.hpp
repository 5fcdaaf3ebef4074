// Between the public types and the library's own.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/artifact/instance_reader.hpp"
#include "ptolemaic/ptolemaic.hpp"

namespace ptolemaic {

/// Refuses a weight or an edge that is out of range.
Graph graph_of(const Instance& instance, Remainder remainder);

/// Refuses a vertex that is out of range, as one of `what`.
Flags vertex_set(const std::vector<std::uint32_t>& vertices, std::size_t size, std::string_view what);

/// The first instance of a file. `notes` may be null.
Artifact read_first(const std::string& path, std::optional<Remainder> remainder,
                    const std::string& weight_attribute, std::vector<std::string>* notes);
Artifact read_first(const std::string& path, const ReadOptions& options, std::vector<std::string>* notes);

/// Calls `action`, and turns a refusal into the public error.
template <typename Action>
auto publicly(Action action) try {
  return action();
} catch (const Refusal& refusal) {
  throw InputError(refusal.what());
}

}  // namespace ptolemaic
