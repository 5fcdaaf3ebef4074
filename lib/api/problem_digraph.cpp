// The paper's second problem by itself.
#include "api/conversions.hpp"
#include "api/problem_state.hpp"
#include "core/support/parallel.hpp"
#include "files/artifact/digraph_section.hpp"
#include "run/solvers/stages.hpp"

namespace ptolemaic {

Problem Problem::read_digraph(const std::string& path, const std::string& weight_attribute,
                              std::vector<std::string>& notes) {
  return publicly([&] {
    const ReadOptions options{.weight_attribute = weight_attribute, .digraph = true};
    return Problem(std::make_unique<State>(State{read_first(path, options, &notes), path}));
  });
}

Result Problem::solve_digraph(const Options& options, const std::string& method) {
  std::vector<std::string> warnings;
  publicly([&] {
    if (!is_bare_digraph(state_->artifact)) refuse("the artifact must have a digraph and no graph");
    if (std::ranges::count(fvsp_methods, method) == 0)
      refuse("the method {} is not one of {}", excerpt(method),
             joined({fvsp_methods.begin(), fvsp_methods.end()}, ", "));
    if (options.time_limit && !(*options.time_limit >= 0)) refuse("the time limit must be 0 or more");
    Progress progress;
    Clock clock;
    fvsp_stage(state_->artifact, {.method = method},
               {.budget = Budget(now() + options.time_limit.value_or(infinity), options.cancel),
                .threads = options.threads == 0 ? available_cores() : options.threads,
                .progress = progress,
                .warn = [&](const std::string& warning) { warnings.push_back(warning); },
                .clock = clock});
  });
  Result result = check();
  result.warnings = std::move(warnings);
  return result;
}

}  // namespace ptolemaic
