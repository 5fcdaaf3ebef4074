#include "solve/reduce/pieces.hpp"

#include "core/support/rounding.hpp"
#include "solve/enumeration/small_solver.hpp"

namespace ptolemaic {

Pieces::Pieces(const Graph& graph, const Flags& start)
    : kernel_(graph), answers_(kernel_.project(start)), bounds_(size()) {
  const std::uint64_t step_limit = std::clamp<std::uint64_t>(20'000'000 / (size() + 1), 2'000, 100'000);
  for (std::size_t piece = 0; piece < size(); ++piece) {
    weights_.push_back(weight_of(this->graph(piece), answers_[piece]));
    if (auto optimum = solve_small(this->graph(piece), step_limit)) {
      offer(piece, std::move(*optimum));
      bounds_[piece] = weights_[piece];
    }
  }
}

std::vector<std::size_t> Pieces::open() const {
  std::vector<std::size_t> pieces;
  for (std::size_t piece = 0; piece < size(); ++piece) {
    if (!solved(piece)) pieces.push_back(piece);
  }
  return pieces;
}

double Pieces::total_weight() const { return weight_of(weights_, Flags(size(), 1)); }

double Pieces::total_bound() const {
  return open().empty() ? total_weight() : std::accumulate(bounds_.begin(), bounds_.end(), 0.0, add_down);
}

void Pieces::offer(std::size_t piece, Flags answer) {
  const double weight = weight_of(graph(piece), answer);
  if (weight >= weights_[piece]) return;
  weights_[piece] = weight;
  bounds_[piece] = std::min(bounds_[piece], weight);
  answers_[piece] = std::move(answer);
}

void Pieces::raise_bound(std::size_t piece, double bound) {
  bounds_[piece] = std::clamp(tightened(bound, graph(piece).weights()), bounds_[piece], weights_[piece]);
}

std::pair<Graph, Flags> Pieces::united(std::span<const std::size_t> pieces) const {
  std::vector<const Graph*> graphs;
  Flags answer;
  for (const std::size_t piece : pieces) {
    graphs.push_back(&graph(piece));
    answer.insert(answer.end(), answers_[piece].begin(), answers_[piece].end());
  }
  return {disjoint_union(graphs), std::move(answer)};
}

void Pieces::offer_united(std::span<const std::size_t> pieces, const Flags& answer) {
  auto next = answer.begin();
  for (const std::size_t piece : pieces) {
    offer(piece, {next, next + graph(piece).size()});
    next += graph(piece).size();
  }
}

}  // namespace ptolemaic
