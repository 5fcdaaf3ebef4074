// What the tools say on standard error about an answer. Unlike the verifier's line, this is for people and
// may change.
#pragma once

#include <string>

#include "core/weights/amount.hpp"

namespace ptolemaic {

/// "weight 5, optimal", or "weight 9, at most 1.8 times the optimum, which is at least 5".
std::string describe_gap(const Amount& weight, const Amount& lower_bound);

/// The same for an answer that has been verified, with how much of its bound is `confirmed`. It deletes some
/// of `all`, as in "34 vertices".
std::string describe_answer(std::size_t deleted, const std::string& all, const Amount& weight,
                            const Amount& lower_bound, const Amount& confirmed);

}  // namespace ptolemaic
