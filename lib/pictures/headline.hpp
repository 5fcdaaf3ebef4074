// The sentences with which the page opens.
#pragma once

#include "pictures/answer_facts.hpp"

namespace ptolemaic {

struct Headline {
  std::string answer;
  std::string quality;
  std::string terms;  ///< Explains the words of the other two.
  bool is_wrong = false;
};

/// If the artifact has an answer, it must have a verdict on it.
Headline headline_of(const Artifact& artifact, const AnswerFacts& facts);

}  // namespace ptolemaic
