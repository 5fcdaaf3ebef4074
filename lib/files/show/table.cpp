#include "files/show/table.hpp"

#include <algorithm>

#include "core/support/text.hpp"
#include "core/weights/working_graph.hpp"
#include "files/artifact/sections.hpp"
#include "files/artifact/solution_section.hpp"
#include "files/artifact/stop.hpp"
#include "files/io/encoding.hpp"
#include "files/show/exports.hpp"

namespace ptolemaic {

std::string table_row(const Artifact& artifact, std::string_view name) {
  const Graph& graph = artifact.graph().graph;
  const std::optional<Solution> given = read_solution(artifact);
  Solution solution = given.value_or(Solution());
  raise_bound_from_sections(artifact, solution);
  const Amount weight = given ? artifact.working().weights().total(solution.deleted) : 0;

  std::string confirmed;
  if (artifact.has("verdict")) {
    const Section verdict = artifact.section("verdict");
    confirmed = verdict.find("confirmed_bound") != nullptr
                    ? amount_text(read_amount(verdict["confirmed_bound"]))
                    : "0";
  }
  return fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\n", tsv_cell(as_utf8(name)), graph.size(),
                     graph.edge_count(), given ? amount_text(weight) : "",
                     given || solution.lower_bound > 0 ? amount_text(solution.lower_bound) : "", confirmed,
                     solution.stopped ? stop_name(*solution.stopped) : "");
}

}  // namespace ptolemaic
