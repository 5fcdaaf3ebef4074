#pragma once

#include <string>
#include <string_view>

#include "pictures/show.hpp"

namespace ptolemaic {

/// One HTML file that needs no network: the answer, its reasons, the drawings and the stages. `notes` hears
/// of each drawing that is left out.
std::string to_page(const Artifact& artifact, const ShowSettings& settings, std::string_view name,
                    const Notes& notes);

}  // namespace ptolemaic
