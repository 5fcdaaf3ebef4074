// The solver behind improve-solution, prove-bound and solve-exact. It is one state (state.hpp), techniques
// that work on it (techniques.hpp), and a scheduler that gives them turns (scheduler.cpp). A tool is a list
// of techniques.
#pragma once

#include <functional>
#include <optional>

#include "core/evidence/proof.hpp"
#include "core/evidence/records.hpp"
#include "core/support/budget.hpp"
#include "core/weights/exact_weights.hpp"
#include "solve/bound/tailing_off.hpp"
#include "solve/exact/tree.hpp"

namespace ptolemaic {

struct Technique;
using Techniques = std::vector<const Technique*>;

/// What the work goes on from.
struct Known {
  Flags deleted;           ///< A valid answer.
  Amount lower_bound = 0;  ///< Whatever it rests on.
  /// What the evidence states.
  Amount certified = 0;
  Amount proven = 0;
  /// Gives that certificate, with multipliers for the working weights. It is called only if that is of use.
  std::function<Certificate()> certificate = [] { return Certificate(); };
  /// Likewise that proof, if it passes its check.
  std::function<Proof()> proof = [] { return Proof(); };
};

struct SolverOptions {
  Budget budget;
  /// The answer comes first, so only this hurries the first one. It may be longer than `budget`.
  Budget run_budget = budget;
  /// As a Turn counts it. With no deadline, the result depends on the seed and not on the machine or the
  /// threads.
  double work = infinity;
  double patience = infinity;  ///< As in SearchOptions.
  StallRule stall = {};        ///< For the rows of the certificate.
  /// Without this, it makes no first answer if the known one seems to have had some care.
  bool distrusts_answer = false;
  /// Whether only evidence closes the gap. Otherwise any known bound does.
  bool wants_evidence = false;
  TreePart part = {};
  std::uint64_t seed = 1;
  unsigned threads = 1;
};

struct Found {
  Flags deleted;       ///< No heavier than the known answer, and minimal if any technique searches.
  Amount lower_bound;  ///< What exhaustive search has shown, even where it has left no evidence.
  std::optional<Certificate> certificate = {};  ///< For the working weights.
  std::optional<Proof> proof = {};
  Stop stop = Stop::stalled;  ///< Why it ended, if the gap is not closed.
  std::vector<TechniqueRecord> records = {};
  std::vector<PieceGap> pieces = {};
};

/// Runs the techniques until the gap is closed, the limits are reached, or none has more to do. `graph` has
/// the working weights.
Found run_solver(const Graph& graph, const ExactWeights& weights, const Known& known,
                 const Techniques& techniques, const SolverOptions& options, Progress& progress);

}  // namespace ptolemaic
