#pragma once

#include "files/artifact/artifact.hpp"
#include "files/io/input.hpp"
#include "verify/checked.hpp"
#include "verify/recognition.hpp"

namespace ptolemaic {

struct Verdict {
  bool passed = false;
  std::string line;          ///< Begins with the name of the class, "not" and that, or "invalid".
  std::string summary = {};  ///< The same for people.
};

/// Checks the graph less the solution, the solution's claims, the certificate and the proof, and adds the
/// `verdict`. For a bare digraph it checks `fvsp`.
Verdict verify_stage(Artifact& artifact, unsigned threads, std::uint64_t most_steps = Effort::default_steps);

/// What that has written.
Verdict read_verdict(const Artifact& artifact);

/// Replaces the solution with another solver's, from a file of labels, and makes no claim about it.
void adopt_deleted(Artifact& artifact, const std::string& path, const Limits& limits, const Notes& notes);

/// "hole a b c d", with at most `most` labels.
std::string describe_witness(const Witness& witness, const Labels& labels, std::size_t most = SIZE_MAX);

}  // namespace ptolemaic
