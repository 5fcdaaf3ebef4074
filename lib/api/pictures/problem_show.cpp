// Apart from the rest of Problem, so that only a program that draws needs to link Graphviz.
#include <algorithm>

#include "api/conversions.hpp"
#include "api/problem_state.hpp"
#include "pictures/show.hpp"
#include "run/stages/explain_stage.hpp"

namespace ptolemaic {

std::string Problem::show(const std::string& as, const std::string& of) const {
  return publicly([&] {
    if (std::ranges::count(show_kinds, as) == 0)
      refuse("{} is not one of {}", excerpt(as), joined({show_kinds.begin(), show_kinds.end()}, ", "));
    if (!of.empty() && std::ranges::count(show_subjects, of) == 0)
      refuse("{} is not one of {}", excerpt(of), joined({show_subjects.begin(), show_subjects.end()}, ", "));
    const ShowSettings settings{.as = as, .of = of};
    Artifact artifact = state_->artifact;
    prepare_to_show(artifact, as, of, /*threads=*/1);
    return header_for(settings) +
           show_artifact(artifact, settings, state_->path == "-" ? "graph" : state_->path);
  });
}

}  // namespace ptolemaic
