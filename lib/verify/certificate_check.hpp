#pragma once

#include <string>

#include "core/evidence/row.hpp"
#include "core/weights/exact_weights.hpp"
#include "verify/checked.hpp"

namespace ptolemaic {

/// Checks the twins, then each row, then the bound, with every rounding against the claim. It needs no LP
/// solver. Where the weights have a unit other than 1, the rows may prove more than the certificate states,
/// by rounding up to that.
Checked check_certificate(const Graph& graph, const ExactWeights& exact, Certificate certificate,
                          Effort& effort);

}  // namespace ptolemaic
