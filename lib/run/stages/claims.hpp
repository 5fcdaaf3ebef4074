#pragma once

#include <string>

#include "files/artifact/solution_section.hpp"

namespace ptolemaic {

/// What is wrong with the `weight`, `lower_bound` and `optimal` of a section that deletes `deleted`; nothing
/// if they are true. `weights` are made from the `given` ones. `confirmed` is a bound that has been checked.
std::string find_claim_fault(const Section& section, const Flags& deleted, const std::vector<double>& given,
                             const ExactWeights& weights, const Amount& confirmed);

}  // namespace ptolemaic
