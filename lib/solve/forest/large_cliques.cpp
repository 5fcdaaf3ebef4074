#include "solve/forest/large_cliques.hpp"

#include <algorithm>

#include "core/support/marks.hpp"

namespace ptolemaic {
namespace {

class LargeCliqueSeparator final : public Separator {
 public:
  explicit LargeCliqueSeparator(const Graph& graph) : graph_(graph), near_(graph.size()) {}

  double attempt(const Target& target, Vertex start, Random& random, std::vector<Row>& rows) override {
    // Far more than the truth for a vertex of low degree, so that a graph of those soon uses up this family's
    // share.
    constexpr double work_per_attempt = 1000;
    constexpr double work_per_scan = 4;
    if (graph_.degree(start) < largest_rank_row) return work_per_attempt;
    Vertices candidates(graph_.neighbours(start).begin(), graph_.neighbours(start).end());
    random.shuffle(candidates);
    std::ranges::stable_sort(candidates, std::greater<>(), [&](Vertex v) { return target.values[v]; });
    std::size_t scans = 10 * candidates.size();
    Row row{Row::Kind::rank, {start}};
    while (!candidates.empty() && row.vertices.size() + candidates.size() > largest_rank_row) {
      const Vertex v = row.vertices.emplace_back(candidates.back());
      near_.assign(graph_.neighbours(v));
      scans += graph_.degree(v) + candidates.size();
      std::erase_if(candidates, [&](Vertex u) { return u == v || !near_.has(u); });
    }
    row.coefficients.assign(row.vertices.size(), 1);
    row.at_least = static_cast<double>(row.vertices.size()) - 2;
    if (row.vertices.size() > largest_rank_row && row.violation(target.values) > least_violation)
      rows.push_back(std::move(row));
    return work_per_attempt + work_per_scan * static_cast<double>(scans);
  }

 private:
  const Graph& graph_;
  Marks near_;
};

}  // namespace

std::unique_ptr<Separator> large_clique_separator(const Graph& graph) {
  return std::make_unique<LargeCliqueSeparator>(graph);
}

}  // namespace ptolemaic
