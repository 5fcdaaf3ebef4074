#pragma once

#include <string>

#include "core/evidence/row.hpp"

namespace ptolemaic {

/// Why the certificate does not prove its bound on this graph, or nothing if it does. It checks the twins,
/// then each row, then the bound, with every rounding against the claim. It needs no LP solver.
std::string find_certificate_fault(const Graph& graph, Certificate certificate, unsigned threads);

}  // namespace ptolemaic
