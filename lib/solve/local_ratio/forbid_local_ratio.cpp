#include "solve/local_ratio/forbid_local_ratio.hpp"

#include "core/obstructions/small_obstructions.hpp"
#include "core/support/rounding.hpp"

namespace ptolemaic {

Answer forbid_by_local_ratio(const Graph& graph) {
  Answer answer{Flags(graph.size())};
  std::vector<double> left = graph.weights();
  sweep_small_obstructions(graph, answer.deleted, [&](std::span<const Vertex> obstruction) {
    const double taken = left[std::ranges::min(obstruction, {}, [&](Vertex v) { return left[v]; })];
    answer.lower_bound = add_down(answer.lower_bound, taken);
    for (const Vertex v : obstruction) {
      left[v] = add_down(left[v], -taken);
      if (left[v] <= 0) answer.deleted[v] = 1;
    }
    return true;
  });
  return answer;
}

}  // namespace ptolemaic
