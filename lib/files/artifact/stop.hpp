#pragma once

#include <optional>
#include <string_view>

#include "core/support/budget.hpp"
#include "files/artifact/artifact.hpp"

namespace ptolemaic {

/// As the key `stopped` has it.
std::string_view stop_name(Stop stop);

/// A section's `stopped`. Nothing if it is absent, or a value that this release does not know.
std::optional<Stop> read_stop(const Section& section);

/// For a summary, as in "stopped at the time limit".
std::string_view describe_stop(Stop stop);

}  // namespace ptolemaic
