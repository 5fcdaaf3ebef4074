#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "pictures/view.hpp"

namespace ptolemaic {

enum class Layout : std::uint8_t {
  layers,        ///< Larger cliques before smaller ones. It hides cycles, and a large one is a ribbon.
  springs,       ///< By stress, which shows each cycle as a ring, in quadratic time.
  many_springs,  ///< By forces on several scales, in near-linear time.
};

/// `wish` is "layers", "force" or "auto". The last gives layers to a digraph that is small, or has no cycle
/// to show.
Layout layout_for(const View& view, std::string_view wish);

/// The name of Graphviz's program for it.
const char* engine_of(Layout layout);

/// Lays DOT out, and gives it in one of Graphviz's output formats. Any thread may call it.
std::string render(const std::string& dot, Layout layout, const char* format);

/// A point for each item, with a typical link about 1 long.
std::vector<std::array<double, 2>> positions(const View& view, Layout layout);

}  // namespace ptolemaic
