#pragma once

#include "files/artifact/artifact.hpp"

namespace ptolemaic {

struct ShowSettings {
  std::string as = "summary";
  std::string of;  ///< Empty: whatever suits `as`.
  std::string around;
  std::uint64_t radius = 2;
  bool cycles_only = false;
  std::uint64_t max_nodes = 400;
};

/// The text of a summary, a picture or an export.
std::string show_artifact(const Artifact& artifact, const ShowSettings& settings);

/// Whether a file of this kind cannot hold a stream.
bool holds_one_graph(std::string_view as);

}  // namespace ptolemaic
