// Finds violated density rows, which chordal_cover.hpp explains.
//
// With y = 1 - x, a set's row is violated by as much as the sum of (y(Q) - 1) over its cliques Q exceeds
// y(set) - 1, so the task is a densest subgraph problem. An attempt takes a ball around a vertex, covers it
// with cliques, and peels it greedily. Peeling only chooses the set: each row is derived afresh from the
// subgraph that is left, and so holds whatever the peeling did.
#include <cmath>

#include "core/graph/connectivity.hpp"
#include "core/graph/subgraph.hpp"
#include "core/support/marks.hpp"
#include "solve/classes/clique_cover.hpp"
#include "solve/separators/families.hpp"

namespace ptolemaic {
namespace {

/// Drops the vertex that adds least to the violation, again and again, and returns the best set on the way.
class Peeler {
 public:
  Peeler(const CliqueCover& cover, const std::vector<double>& kept)
      : cover_(cover),
        kept_(kept),
        present_(kept.size(), 1),
        size_(cover.members().size()),
        worth_(kept.size()) {
    for (Vertex v = 0; v < kept.size(); ++v) worth_[v] = -kept[v];
    for (std::uint32_t clique = 0; clique < size_.size(); ++clique) {
      size_[clique] = cover.members()[clique].size();
      credit(clique, 1);
    }
  }

  Flags run() {
    constexpr double favours_smaller = 1e-6;
    for (Vertex v = 0; v < kept_.size(); ++v) heap_.emplace_back(worth_[v], v);
    std::ranges::make_heap(heap_, std::greater<>());
    Vertices dropped;
    double gain = 0;
    double best_gain = 0;
    std::size_t best_count = 0;
    std::size_t cliques_left = size_.size();
    while (cliques_left > 0) {
      std::ranges::pop_heap(heap_, std::greater<>());
      const auto [worth, v] = heap_.back();
      heap_.pop_back();
      if (!present_[v] || worth != worth_[v]) continue;
      // Only a set with no loose end counts: without one it would be as good, and smaller.
      if (worth > favours_smaller && (best_count == 0 || gain > best_gain)) {
        best_gain = gain;
        best_count = dropped.size() + 1;
      }
      gain += favours_smaller - worth;
      cliques_left -= drop(v);
      dropped.push_back(v);
    }
    Flags chosen(kept_.size(), best_count > 0 ? 1 : 0);
    for (std::size_t i = 0; i + 1 < best_count; ++i) chosen[dropped[i]] = 0;
    return chosen;
  }

 private:
  /// Adds or takes back what a clique gives each member: a clique of two goes with either.
  void credit(std::uint32_t clique, double sign) {
    if (size_[clique] < 2) return;
    double pair = -1;
    for (const Vertex u : cover_.members()[clique]) pair += present_[u] ? kept_[u] : 0;
    for (const Vertex u : cover_.members()[clique])
      worth_[u] += sign * (size_[clique] == 2 ? pair : kept_[u]);
  }

  /// Returns how many cliques vanish.
  std::size_t drop(Vertex v) {
    std::size_t vanished = 0;
    for (const std::uint32_t clique : cover_.cliques()[v]) {
      if (size_[clique] <= 3) credit(clique, -1);
    }
    present_[v] = 0;
    for (const std::uint32_t clique : cover_.cliques()[v]) {
      if (--size_[clique] > 2) continue;
      vanished += size_[clique] == 1 ? 1 : 0;
      credit(clique, 1);
      for (const Vertex u : cover_.members()[clique]) {
        if (!present_[u]) continue;
        heap_.emplace_back(worth_[u], u);
        std::ranges::push_heap(heap_, std::greater<>());
      }
    }
    return vanished;
  }

  const CliqueCover& cover_;
  const std::vector<double>& kept_;
  Flags present_;
  std::vector<std::size_t> size_;
  std::vector<double> worth_;
  std::vector<std::pair<double, Vertex>> heap_;
};

/// Appends the violated density rows among those of the blocks of `part`, whose vertices are `original` in
/// the graph.
void add_density_rows(const Graph& part, const Vertices& original, const Target& target,
                      std::vector<Row>& rows) {
  // The rows of the blocks add up to a stronger one than that of the whole.
  Jagged<Vertex> members = blocks(part, 4);
  SubgraphCutter cutter(part);
  for (std::size_t i = 0; i < members.size(); ++i) {
    std::ranges::sort(members[i]);
    Row row = cover_of(cutter.induced(members[i]).graph, target.budget).row(picked(original, members[i]));
    if (row.violation(target.values) > least_violation * std::sqrt(row.at_least + 1))
      rows.push_back(std::move(row));
  }
}

class DensitySeparator final : public Separator {
 public:
  explicit DensitySeparator(const Graph& graph) : graph_(graph), cutter_(graph), reached_(graph.size()) {}

  double attempt(const Target& target, Vertex start, Random& random, std::vector<Row>& rows) override {
    constexpr double work_per_scan = 6;
    constexpr double work_per_item = 70;
    const double ceiling = 0.7 + 0.3 * random.unit();
    if (target.values[start] > ceiling) return work_per_scan;
    // Sizes are drawn so that each scale gets about the same work.
    const double smallest = 60 * target.effort;
    const double whole = std::max<double>(graph_.size(), smallest);
    const double size = smallest / std::max(random.unit(), smallest / whole / 2);
    const Subgraph ball = cutter_.induced(ball_around(start, size, ceiling, target.values, random));

    std::vector<double> kept;
    kept.reserve(ball.original.size());
    for (const Vertex v : ball.original) kept.push_back(1 - target.values[v]);
    const CliqueCover cover = cover_of(ball.graph, target.budget);
    kept.resize(cover.size());
    const Subgraph core = induced(ball.graph, listed(Peeler(cover, kept).run()));

    add_density_rows(core.graph, picked(ball.original, core.original), target, rows);
    return work_per_scan * static_cast<double>(scans_ + cover.scans()) +
           work_per_item * static_cast<double>(40 + 2 * kept.size() + 4 * core.original.size() +
                                               cover.members().items().size());
  }

 private:
  /// About `size` vertices near `start` whose values are at most `ceiling`, the low values first.
  Vertices ball_around(Vertex start, double size, double ceiling, std::span<const double> values,
                       Random& random) {
    // Shuffles vertices of nearly equal value, so that covers differ. Half or twice as much does as well.
    constexpr double order_noise = 0.1;
    Vertices ball{start};
    reached_.assign(ball);
    for (std::size_t next = 0; next < ball.size() && static_cast<double>(ball.size()) < size; ++next) {
      for (const Vertex u : graph_.neighbours(ball[next])) {
        if (!reached_.has(u) && values[u] <= ceiling) ball.push_back(u);
        reached_.add(u);
      }
    }
    scans_ = 0;
    std::vector<std::pair<double, Vertex>> keyed;
    for (const Vertex v : ball) {
      keyed.emplace_back(values[v] + order_noise * random.unit(), v);
      scans_ += graph_.degree(v);
    }
    std::ranges::sort(keyed);
    std::ranges::transform(keyed, ball.begin(), [](const auto& entry) { return entry.second; });
    return ball;
  }

  const Graph& graph_;
  SubgraphCutter cutter_;
  Marks reached_;
  std::size_t scans_ = 0;
};

}  // namespace

std::unique_ptr<Separator> density_separator(const Graph& graph) {
  return std::make_unique<DensitySeparator>(graph);
}

}  // namespace ptolemaic
