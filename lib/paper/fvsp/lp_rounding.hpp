// Section 4, the rounding, step by step. It accepts any feasible point, optimal or not.
#pragma once

#include <optional>

#include "paper/fvsp/fvsp_relaxation.hpp"

namespace ptolemaic {

/// The paper's ε, α and β.
struct RoundingParameters {
  static constexpr double default_epsilon = 0.0293258;

  /// α and β default to the widest range that the paper's conditions allow. Refuses values that break them.
  explicit RoundingParameters(double epsilon = default_epsilon, std::optional<double> alpha = {},
                              std::optional<double> beta = {});

  /// The approximation factor that they give.
  [[nodiscard]] double factor() const { return 1 / epsilon + 2 / (beta - alpha) + 1; }

  double epsilon;
  double alpha;
  double beta;
};

/// What deleted a node.
enum class Step : std::uint8_t { kept, large_value, threshold, clean_up, greedy, exact };
using Steps = std::vector<Step>;

Flags deleted_by(const Steps& steps);
/// With all that is `deleted` put down to one `step`.
Steps steps_of(const Flags& deleted, Step step);

/// The thresholds at which an arc deletes its head directly: [1 - x_ve - y_e, 1 - x_ve].
std::pair<double, double> deleting_range(const PrecedenceDigraph& digraph, const FvspPoint& point,
                                         std::size_t arc);

/// Rounds a feasible LP point at threshold `theta`, steps (i) to (iii).
/// Each component of what remains has at most one cycle. O(nodes + arcs).
Steps round_at(const PrecedenceDigraph& digraph, const FvspPoint& point, double epsilon, double theta);

/// Breaks the cycle of each component at the node whose remaining descendants weigh least, which is optimal.
void clean_up(const PrecedenceDigraph& digraph, Steps& steps);

/// `round_at`, and then `clean_up`.
Steps rounded(const PrecedenceDigraph& digraph, const FvspPoint& point, double epsilon, double theta);

}  // namespace ptolemaic
