#pragma once

#include <span>

#include "core/weights/amount.hpp"
#include "files/artifact/clock_section.hpp"

namespace ptolemaic {

struct TracePoint {
  Amount weight;
  Amount bound;
  double time = now();
};

/// Adds a row to `trace` for each of the `points` that is a gain, and for the last, which marks the end.
/// Writes all of the section to `path` as TSV.
void extend_trace(Artifact& artifact, std::span<const TracePoint> points, const Clock& clock,
                  const std::string& path);

}  // namespace ptolemaic
