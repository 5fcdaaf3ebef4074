#pragma once

#include <filesystem>
#include <optional>

namespace ptolemaic {

/// The cores' worth of time that the control groups of this process allow it, as a container's do; nothing if
/// they set no quota. `root` is that of the file system.
std::optional<double> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace ptolemaic
