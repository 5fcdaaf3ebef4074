#include "solve/forest/degree_ratio.hpp"

#include <functional>
#include <queue>
#include <utility>

#include "core/graph/connectivity.hpp"

namespace ptolemaic {

Vertices choose_by_degree_ratio(const Graph& graph) {
  Flags present(graph.size(), 1);
  std::vector<std::uint32_t> degree = peel_to_cycles(graph, present);
  // When each vertex will run out. That only gets later, so an entry of the queue is brought up to date when
  // its turn comes.
  std::vector<double> due(graph.size());
  std::priority_queue<std::pair<double, Vertex>, std::vector<std::pair<double, Vertex>>, std::greater<>>
      queue;
  for (const Vertex v : listed(present)) queue.emplace(due[v] = graph.weight(v) / degree[v], v);

  Vertices chosen;
  Vertices leaving;
  while (!queue.empty()) {
    const auto [time, first] = queue.top();
    queue.pop();
    if (present[first] && time < due[first]) queue.emplace(due[first], first);
    if (!present[first] || time < due[first]) continue;
    chosen.push_back(first);
    present[first] = 0;
    for (leaving.push_back(first); !leaving.empty();) {
      const Vertex v = leaving.back();
      leaving.pop_back();
      for (const Vertex u : graph.neighbours(v)) {
        if (!present[u]) continue;
        if (--degree[u] > 1) {
          due[u] += (due[u] - time) / degree[u];
        } else {
          present[u] = 0;
          leaving.push_back(u);
        }
      }
    }
  }
  return chosen;
}

}  // namespace ptolemaic
