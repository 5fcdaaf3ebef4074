// Release 1.0 gave some weights a slightly different meaning: the price of protection took part in finding
// the unit of computed weights, the arithmetic had x86's 64 bits, and a subnormal weight could be the one
// taken as exact. A proof counts in units, so one that was stored then may only hold under that meaning.
#pragma once

#include "core/weights/exact_weights.hpp"

namespace ptolemaic {

/// What release 1.0 made of the graph's weights, or nothing if that is what they mean `now`.
std::optional<ExactWeights> earlier_meaning(const Graph& graph, const ExactWeights& now);

/// A true bound under the weights `now`, from one under the `earlier` weights.
Amount converted_bound(const Amount& bound, const ExactWeights& earlier, const ExactWeights& now);

}  // namespace ptolemaic
