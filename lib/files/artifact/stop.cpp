#include "files/artifact/stop.hpp"

#include <array>
#include <utility>

namespace ptolemaic {
namespace {

/// In the order of `Stop`: the name, and the description.
constexpr std::array<std::pair<std::string_view, std::string_view>, 6> stops{{
    {"stalled", "stopped for lack of progress"},
    {"work", "stopped when its set work was done"},
    {"time-limit", "stopped at the time limit"},
    {"signal", "stopped by a signal"},
    {"target", "stopped at the target"},
    {"proven", "stopped at a proof"},
}};

}  // namespace

std::string_view stop_name(Stop stop) { return stops.at(static_cast<std::size_t>(stop)).first; }

std::string_view describe_stop(Stop stop) { return stops.at(static_cast<std::size_t>(stop)).second; }

std::optional<Stop> read_stop(const Section& section) {
  const JsonValue* value = section.find("stopped");
  for (std::size_t i = 0; value != nullptr && value->is_string() && i < stops.size(); ++i) {
    if (value->string() == stops.at(i).first) return static_cast<Stop>(i);
  }
  return std::nullopt;
}

}  // namespace ptolemaic
