#pragma once

#include <array>
#include <optional>

#include "files/artifact/artifact.hpp"
#include "files/io/input.hpp"

namespace ptolemaic {

inline constexpr std::array<std::string_view, 10> show_kinds{
    "summary", "table", "html", "svg", "dot", "labels", "csv", "graphml", "dimacs", "graph6"};
inline constexpr std::array<std::string_view, 9> show_subjects{
    "graph", "icd", "cliques", "remainder", "solution", "reasons", "witness", "stats", "lp"};

struct ShowSettings {
  std::string as = "summary";
  std::string of;  ///< Empty: whatever suits `as`.
  std::string around;
  std::optional<std::uint64_t> radius = {};  ///< Nothing, here and below: the user gave none.
  bool cycles_only = false;
  std::optional<std::uint64_t> max_nodes = {};
  std::string layout = "auto";
  std::string fields = {};  ///< Of a table, between commas. Empty: the usual ones.
  std::string sort = {};    ///< Of reasons: "extra" or "weight", highest first. Empty: by vertex.
};

/// The text of a summary, a picture or an export. `name` is for an artifact that does not know its own.
/// `notes` hears why a picture is empty, and what a reader of an export may lose.
std::string show_artifact(
    const Artifact& artifact, const ShowSettings& settings, const std::string& name = {},
    const Notes& notes = [](const std::string& /*note*/) {});

/// The line that stands once above all that `show_artifact` gives for a stream. Only a table has one.
std::string header_for(const ShowSettings& settings);

/// The flags among the settings that do nothing for what is to be written.
std::vector<std::string> unused_flags(const ShowSettings& settings);

/// Whether a file of this kind cannot hold a stream.
bool holds_one_graph(std::string_view as);

}  // namespace ptolemaic
