#pragma once

#include <map>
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

  /// Nothing if no run had one. `run` is any of them. Call it once.
  std::optional<Proof> finish(const Artifact& run);

 private:
  struct CheckedProof {
    Proof proof;
    std::vector<TreeBounds> trees;
    bool is_earlier =
        false;  ///< It counts in the units of an earlier release, and so is kept whole or not at all.
  };

  static void join(const Artifact& run, CheckedProof& best, CheckedProof other);

  /// By the number of parts. A part alone proves little, and would lose to any other proof before its fellows
  /// came.
  std::map<std::uint32_t, CheckedProof> best_;
};

}  // namespace ptolemaic
