#pragma once

#include "files/show/view.hpp"

namespace ptolemaic {

/// A Graphviz picture with a legend: a digraph in layers, a graph by springs.
std::string to_dot(const View& view);
/// The same, laid out by the Graphviz library.
std::string to_svg(const View& view);

}  // namespace ptolemaic
