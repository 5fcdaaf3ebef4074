#pragma once

#include <string>
#include <string_view>

#include "pictures/show.hpp"

namespace ptolemaic {

/// One HTML file that needs no network: the stages, and the graph and the digraph to explore. Its parts are
/// in page/.
std::string to_page(const Artifact& artifact, const ShowSettings& settings, std::string_view name);

}  // namespace ptolemaic
