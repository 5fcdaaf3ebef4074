#pragma once

#include <string>
#include <string_view>

#include "core/weights/amount.hpp"
#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// Writes `run`: the keys of `settings`, which is a JSON object, then the `input` and, unless it is 0, which
/// `instance` of that this is. An artifact that has a name already keeps that.
/// Drops the `stats`, which are those of an earlier run.
void write_run(Artifact& artifact, std::string_view settings, const std::string& input, std::size_t instance);

/// "graphs.g6:3", from `run`; empty if that names no file.
std::string name_from_run(const Artifact& artifact);

/// Adds how long the run took, if there is a `run`.
void write_run_seconds(Artifact& artifact, double seconds);

/// A string or number of `run`, or nothing.
std::string text_from_run(const Artifact& artifact, std::string_view key);

/// The K of the run's --at-most.
std::optional<Amount> at_most_of_run(const Artifact& artifact);

/// Keeps the line of graph6 or the like that the graph came from, so that a filter can pass it on unchanged.
void write_source_line(Artifact& artifact, std::string_view line);
/// Empty if none was kept.
std::string read_source_line(const Artifact& artifact);

}  // namespace ptolemaic
