#pragma once

#include "files/artifact/solution_section.hpp"

namespace ptolemaic {

/// An artifact's answer and its highest bound, whether it is for a graph or for a bare digraph.
struct AnswerFacts {
  explicit AnswerFacts(const Artifact& artifact);

  Solution solution;
  std::optional<Amount> weight;  ///< Nothing without an answer.
};

}  // namespace ptolemaic
