// Makes new density rows from those that bind. Where triangles overlap, a row's strength depends much on the
// order of its vertices, and peeling takes that as it comes. A row that binds is just not violated, so any
// moves that gain make one that is.
#include <algorithm>
#include <cmath>

#include "core/graph/subgraph.hpp"
#include "core/support/marks.hpp"
#include "solve/separators/families.hpp"
#include "solve/separators/moving_cover.hpp"

namespace ptolemaic {
namespace {

/// Moves for each vertex, at the lowest effort. Four times as many found fewer rows, and no better ones.
constexpr double sweeps = 3;

/// The share of the moves that take a vertex out.
constexpr double leaving_share = 0.4;

/// Early in an attempt, a move that loses about this much violation may still be taken.
constexpr double temperature = 0.02;

/// A move costs the square of the degree, so a vertex of more neighbours than this moves less often.
constexpr double free_degree = 8;

class ReorderingSeparator final : public Separator {
 public:
  explicit ReorderingSeparator(const Graph& graph)
      : graph_(graph), cutter_(graph), seen_(graph.size()), linked_(graph.size()) {}

  double attempt(const Target& target, Vertex /*start*/, Random& random, std::vector<Row>& rows) override {
    constexpr double work_per_item = 150;
    if (target.tight.density.empty()) return 100 * work_per_item;
    const Row& row = *target.tight.density[random.below(target.tight.density.size())];
    const Subgraph around = cutter_.induced(with_candidates(row.vertices, target.values, random));
    const Graph& graph = around.graph;
    std::vector<double> kept;
    std::vector<double> places;
    for (Vertex v = 0; v < graph.size(); ++v) {
      kept.push_back(1 - target.values[around.original[v]]);
      places.push_back(v < row.vertices.size() ? v : MovingCover::absent);
    }

    MovingCover cover(graph, std::move(kept), std::move(places));
    const double moves = sweeps * std::sqrt(target.effort) * graph.size();
    for (double made = 0; made < moves; ++made)
      try_move(graph, cover, temperature * std::max(0.0, 1 - 1.5 * made / moves), random);

    Vertices order = first_vertices(graph.size());
    std::erase_if(order, [&](Vertex v) { return cover.places()[v] == MovingCover::absent; });
    std::ranges::stable_sort(order, {}, [&](Vertex v) { return cover.places()[v]; });
    add_density_rows(induced(graph, order).graph, picked(around.original, order), target.values, rows);
    return cover.work() + work_per_item * static_cast<double>(20 + graph.size() + graph.edge_count());
  }

 private:
  /// The row's vertices, then at most as many again that have two neighbours among them.
  Vertices with_candidates(Vertices vertices, std::span<const double> values, Random& random) {
    seen_.assign(vertices);
    linked_.clear();
    Vertices candidates;
    for (const Vertex v : vertices) {
      for (const Vertex u : graph_.neighbours(v)) {
        if (seen_.has(u) || values[u] > 1 - least_violation) continue;
        if (linked_.has(u)) seen_.add(u), candidates.push_back(u);
        linked_.add(u);
      }
    }
    random.shuffle(candidates);
    candidates.resize(std::min(candidates.size(), vertices.size()));
    vertices.insert(vertices.end(), candidates.begin(), candidates.end());
    return vertices;
  }

  /// Takes a vertex out, or puts it next to one of its neighbours.
  static void try_move(const Graph& graph, MovingCover& cover, double heat, Random& random) {
    const Vertex v = random.below(graph.size());
    const auto neighbours = graph.neighbours(v);
    if (neighbours.empty()) return;
    if (random.unit() * static_cast<double>(neighbours.size()) > free_degree) return;
    const double beside = cover.places()[neighbours[random.below(neighbours.size())]];
    const bool leaves = cover.places()[v] != MovingCover::absent && random.unit() < leaving_share;
    const double anchor = beside != MovingCover::absent ? beside : graph.size() * random.unit();
    const double gain = cover.move(v, leaves ? MovingCover::absent : anchor + 2 * random.unit() - 1);
    if (gain < -1e-9 && (heat == 0 || gain < heat * std::log(random.unit()))) cover.undo();
  }

  const Graph& graph_;
  SubgraphCutter cutter_;
  Marks seen_;
  Marks linked_;
};

}  // namespace

std::unique_ptr<Separator> reordering_separator(const Graph& graph) {
  return std::make_unique<ReorderingSeparator>(graph);
}

}  // namespace ptolemaic
