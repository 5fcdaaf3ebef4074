#pragma once

#include <optional>

#include "core/graph/labelled_graph.hpp"

namespace ptolemaic {

/// Two labels that Unicode counts as the same text, such as "é" in one character and as "e" with an accent.
/// One quick pass if no label needs composing.
std::optional<Edge> find_look_alikes(const Labels& labels);

}  // namespace ptolemaic
