#pragma once

#include "pictures/layout.hpp"

namespace ptolemaic {

/// A Graphviz picture with a title and a legend.
std::string to_dot(const View& view, Layout layout);
/// The same, laid out by the Graphviz library.
std::string to_svg(const View& view, Layout layout);

}  // namespace ptolemaic
