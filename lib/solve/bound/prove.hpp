#pragma once

#include "solve/bound/bounding.hpp"

namespace ptolemaic {

struct BoundOptions {
  Budget budget;  ///< It also covers checking the certificate.
  double least_progress = StallRule().least_progress;
  /// Shares the time with the search, by what closes the gap faster. It then ends early only if a tree or the
  /// bound for meshes is likely to do better.
  bool searches = false;
  std::uint64_t seed = 1;
  unsigned threads = 1;
};

struct CertifiedAnswer {
  Flags deleted;
  Certificate certificate;
};

/// A certificate for a lower bound, and an answer that is no heavier than `answer`, which must be valid.
/// Only the search, or a budget that runs out, makes the result depend
/// on the machine.
CertifiedAnswer prove_bound(const Graph& graph, Flags answer, const BoundOptions& options,
                            Progress& progress);

}  // namespace ptolemaic
