#pragma once

#include <string>
#include <string_view>

#include "files/artifact/artifact.hpp"

namespace ptolemaic {

inline constexpr std::string_view table_header =
    "name\tvertices\tedges\tweight\tbound\tconfirmed_bound\tstopped\n";

/// One line of TSV. A cell is empty where the artifact has no such figure.
std::string table_row(const Artifact& artifact, std::string_view name);

}  // namespace ptolemaic
