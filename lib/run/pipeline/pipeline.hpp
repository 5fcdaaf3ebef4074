#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace ptolemaic {

struct Stage {
  std::string run;
  /// The `with` keys, in order. A value of nothing makes a flag without one.
  std::vector<std::pair<std::string, std::optional<std::string>>> options;
  std::optional<double> time_share;
  std::size_t line = 0;
  bool rewrites = false;                    ///< It changes the graph or the stream on purpose.
  std::vector<std::string> arguments = {};  ///< The rest of `run`, if that is a list.

  /// The value of an option, whether it stands under `with` or among the arguments; empty for a bare flag.
  [[nodiscard]] std::optional<std::string> option(std::string_view key) const;
};

struct Pipeline {
  std::string name;              ///< Of the file, for messages.
  std::filesystem::path folder;  ///< Where relative paths start.
  std::string description;
  std::optional<double> time_limit;
  std::vector<Stage> stages;
};

/// Refuses an unknown key, a repeated key or a wrong type, with its line.
Pipeline parse_pipeline(const std::string& text, const std::string& name);

}  // namespace ptolemaic
