// Finds good transfers and a good price for a NeighbourhoodModel, by ascent on a smoothed dual.
//
// Each vertex holds a belief about its states: exp(-cost / temperature), up to a factor. An edge sets its
// transfers so that its two ends have the same marginals on what they share, and the price moves until the
// expected prices cancel. The temperature falls, and the beliefs settle on the least costs.
#pragma once

#include "core/support/budget.hpp"
#include "solve/mesh/neighbourhood_model.hpp"

namespace ptolemaic {

/// Changes the model's transfers, and returns the price. The threads do not change the result.
double pass_messages(NeighbourhoodModel& model, const Graph& graph, double mean_weight, const Budget& budget,
                     unsigned threads);

}  // namespace ptolemaic
