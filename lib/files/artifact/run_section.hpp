#pragma once

#include <string>
#include <string_view>

#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// Writes `run`: the keys of `settings`, which is a JSON object, then the `input` and, unless it is 0, which
/// `instance` of that this is. An artifact that comes through standard input keeps the name that it has.
void write_run(Artifact& artifact, std::string_view settings, const std::string& input, std::size_t instance);

/// "graphs.g6:3", from `run`; empty if that names no file.
std::string name_from_run(const Artifact& artifact);

}  // namespace ptolemaic
