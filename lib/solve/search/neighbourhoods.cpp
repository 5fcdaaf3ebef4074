#include "solve/search/neighbourhoods.hpp"

#include "solve/search/annealer.hpp"
#include "solve/search/window.hpp"

namespace ptolemaic {
namespace {

/// How many deleted vertices a window holds. On a weighted power grid the gains came from enumerating windows
/// of 8, and on a weighted network of authors from annealing windows of 15 to 50, so each is drawn from a
/// range.
constexpr std::uint32_t fewest_deleted = 5;
constexpr std::uint32_t most_to_enumerate = 12;
constexpr std::uint32_t most_to_anneal = 50;
/// Enumerated windows cost about a fortieth as much, so this gives both kinds about the same time.
constexpr std::uint32_t enumerated_for_each_annealed = 30;
constexpr double sweeps_for_a_window = 500;

/// The vertices around a random one, out to where they hold `count` deleted ones.
Flags ball(const Graph& graph, const Flags& answer, std::uint32_t count, Random& random) {
  Vertices reached{random.below(graph.size())};
  Flags inside = flagged(graph.size(), reached);
  for (std::size_t next = 0; next < reached.size() && count > 0; ++next) {
    for (const Vertex u : graph.neighbours(reached[next])) {
      if (count == 0 || std::exchange(inside[u], 1)) continue;
      reached.push_back(u);
      count -= answer[u];
    }
  }
  return inside;
}

}  // namespace

Flags search_neighbourhoods(const Graph& graph, Flags answer, double work, const Budget& budget,
                            std::uint64_t seed) {
  constexpr double window_work_per_item = 200;  // For each vertex and edge of the whole graph.
  Random random(seed);
  while (work > 0 && !budget.spent()) {
    const bool anneals = random.below(enumerated_for_each_annealed + 1) == 0;
    const std::uint32_t least = anneals ? most_to_enumerate : fewest_deleted;
    const std::uint32_t count = least + random.below((anneals ? most_to_anneal : most_to_enumerate) - least);
    search_window(graph, ball(graph, answer, count, random), answer, [&](const Graph& smaller, Flags start) {
      if (!anneals) return start;
      const double own_work = sweeps_for_a_window * sweep_work(smaller, start);
      work -= own_work;
      return Annealer(smaller, start, random.bits()).cool({own_work, budget, 0.5});
    });
    work -= window_work_per_item * static_cast<double>(graph.size() + graph.edge_count());
  }
  return answer;
}

}  // namespace ptolemaic
