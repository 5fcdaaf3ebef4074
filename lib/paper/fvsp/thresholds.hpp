// Section 4, derandomisation. The paper draws the threshold at random from [α, β], and bounds what step (iii)
// deletes on average. The rounding changes at few thresholds, so one that is no worse than average can be
// found.
#pragma once

#include "paper/fvsp/lp_rounding.hpp"

namespace ptolemaic {

/// One threshold from each range of [α, β] over which the rounding does not change, in rising order.
std::vector<double> distinct_thresholds(const PrecedenceDigraph& digraph, const FvspPoint& point,
                                        const RoundingParameters& parameters);

/// For each of the rising `thresholds`, the weight that step (iii) deletes beyond step (i).
std::vector<double> step_three_weights(const PrecedenceDigraph& digraph, const FvspPoint& point,
                                       double epsilon, std::span<const double> thresholds);

/// The threshold whose rounding, cleaned up, is lightest. Where trying all would visit more than `most_work`
/// nodes and arcs, those are tried at which step (iii) deletes least, which is all that the factor needs.
double best_threshold(const PrecedenceDigraph& digraph, const FvspPoint& point,
                      const RoundingParameters& parameters, std::size_t most_work = 10'000'000);

}  // namespace ptolemaic
