#include "solve/classes/clique_cover.hpp"

#include "solve/classes/class_rules.hpp"

namespace ptolemaic {

CliqueCover::CliqueCover(std::size_t vertices, Jagged<Vertex> members, std::size_t scans)
    : members_(std::move(members)), scans_(scans) {
  cliques_ = Jagged<std::uint32_t>::grouped(vertices, [&](auto put) {
    for (std::uint32_t clique = 0; clique < members_.size(); ++clique) {
      for (const Vertex v : members_[clique]) put(v, clique);
    }
  });
}

Row CliqueCover::row(const Vertices& original) const {
  if (members_.empty()) return {};
  Row row{.kind = Row::Kind::density, .at_least = 1.0 - members_.size()};
  for (Vertex v = 0; v < cliques_.size(); ++v) {
    if (cliques_[v].empty()) continue;
    row.vertices.push_back(original[v]);
    row.coefficients.push_back(static_cast<double>(cliques_[v].size()) - 1);
    row.at_least += row.coefficients.back();
  }
  return row;
}

CliqueCover cover_of(const Graph& graph, const Budget& budget) {
  return rules_for(graph).cover(graph, budget);
}

}  // namespace ptolemaic
