// A row of TSV for each graph.
#pragma once

#include <string>
#include <string_view>

#include "files/artifact/artifact.hpp"

namespace ptolemaic {

inline constexpr std::string_view default_fields = "name,vertices,edges,weight,bound,confirmed_bound,stopped";

/// All that there are, between commas.
std::string field_names();

/// `fields` are names between commas. Both refuse an unknown one.
std::string table_header(std::string_view fields);
/// A cell is empty where the artifact has no such figure.
std::string table_row(const Artifact& artifact, std::string_view name, std::string_view fields);

}  // namespace ptolemaic
