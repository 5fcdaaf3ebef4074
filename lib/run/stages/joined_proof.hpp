#pragma once

#include <optional>
#include <vector>

#include "files/artifact/artifact.hpp"
#include "verify/proof_check.hpp"

namespace ptolemaic {

/// The best of several proofs for one graph. Where their trees begin alike, as the parts of one run do, it
/// takes the better of each subtree.
class JoinedProof {
 public:
  /// Refuses a proof that does not hold.
  void add(const Artifact& run, unsigned threads);

  /// Nothing if no run had one.
  [[nodiscard]] const std::optional<Proof>& proof() const { return proof_; }

 private:
  std::optional<Proof> proof_;
  std::vector<TreeBounds> trees_;
};

}  // namespace ptolemaic
