#pragma once

#include "files/artifact/solution_section.hpp"
#include "run/stages/joined_proof.hpp"

namespace ptolemaic {

/// Joins runs on one graph, holding only the best so far.
class Merger {
 public:
  /// Refuses another graph, an answer that is not valid, and a proof or a best certificate that does not
  /// hold.
  void add(Artifact run, unsigned threads);
  /// The first run, with the best of each piece, the highest bound, the best certificate and the proofs
  /// joined.
  Artifact finish();

 private:
  void require_same_graph(const Artifact& run) const;

  std::optional<Artifact> merged_;
  std::optional<Solution> solution_;
  JoinedProof proof_;
  double certified_ = -1;
};

}  // namespace ptolemaic
