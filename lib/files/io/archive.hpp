#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "files/io/limits.hpp"
#include "files/io/source.hpp"

namespace ptolemaic {

struct ArchiveMember {
  std::string name;
  std::unique_ptr<Source> source;
  std::vector<std::string> others;  ///< The files passed over that were no readme or the like.
};

/// If `source` is a zip or tar archive, takes it and returns the one graph file in it. Refuses an archive
/// with no such file, or with several.
std::optional<ArchiveMember> unpack_graph_file(std::unique_ptr<Source>& source, const std::string& name,
                                               const Limits& limits);

}  // namespace ptolemaic
