#pragma once

#include "files/artifact/artifact.hpp"

namespace ptolemaic {

struct StageRow {
  std::string stage;
  std::string weight;
  std::string bound;
  std::string work;
};

/// The headings, and then a row for each stage that the artifact has been through.
std::vector<StageRow> stage_rows(const Artifact& artifact);

/// Those as text in columns.
std::string summarise(const Artifact& artifact);

}  // namespace ptolemaic
