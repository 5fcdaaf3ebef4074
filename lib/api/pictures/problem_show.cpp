// Apart from the rest of Problem, so that only a program that draws needs to link Graphviz.
#include <algorithm>

#include "api/conversions.hpp"
#include "api/problem_state.hpp"
#include "files/show/show.hpp"
#include "files/show/table.hpp"

namespace ptolemaic {

std::string Problem::show(const std::string& as, const std::string& of) const {
  return publicly([&] {
    if (std::ranges::count(show_kinds, as) == 0)
      refuse("{} is not one of {}", excerpt(as), joined({show_kinds.begin(), show_kinds.end()}, ", "));
    if (!of.empty() && std::ranges::count(show_subjects, of) == 0)
      refuse("{} is not one of {}", excerpt(of), joined({show_subjects.begin(), show_subjects.end()}, ", "));
    return std::string(as == "table" ? table_header : "") +
           show_artifact(state_->artifact, {as, of}, state_->path == "-" ? "graph" : state_->path);
  });
}

}  // namespace ptolemaic
