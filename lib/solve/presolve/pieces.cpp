#include "solve/presolve/pieces.hpp"

#include "core/support/rounding.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/enumeration/small_solver.hpp"

namespace ptolemaic {
namespace {

// Steps of enumeration, at about 30 ns each. A piece that resists costs a few milliseconds, and all of them
// under a second, unless there are so many that each gets only what a piece of a dozen vertices needs.
constexpr std::uint64_t steps_for_all = 20'000'000;
constexpr std::uint64_t most_steps_for_one = 100'000;
constexpr std::uint64_t least_steps_for_one = 2'000;

}  // namespace

Pieces::Pieces(const Graph& graph)
    : kernel_(graph),
      answers_(kernel_.pieces().size()),
      is_minimal_(size()),
      weights_(size(), [](double a, double b) { return a + b; }),
      bounds_(size(), add_down) {
  const std::uint64_t step_limit =
      std::clamp(steps_for_all / (size() + 1), least_steps_for_one, most_steps_for_one);
  for (std::size_t piece = 0; piece < size(); ++piece) {
    answers_[piece].assign(this->graph(piece).size(), 1);
    set(piece, weight_of(this->graph(piece), answers_[piece]), 0);
    if (auto optimum = solve_small(this->graph(piece), step_limit)) {
      offer(piece, std::move(*optimum));
      raise_bound(piece, infinity);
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

void Pieces::set(std::size_t piece, double weight, double bound) {
  open_count_ -= solved(piece) ? 0 : 1;
  weights_.set(piece, weight);
  bounds_.set(piece, std::min(bound, weight));
  open_count_ += solved(piece) ? 0 : 1;
}

void Pieces::offer(std::size_t piece, Flags answer, bool is_minimal) {
  const double weight = weight_of(graph(piece), answer);
  // Beside a huge weight, rounding may hide that a subset is lighter.
  if (weight > weights_[piece] ||
      (weight == weights_[piece] && !std::ranges::equal(answer, answers_[piece], std::less_equal<>())))
    return;
  is_minimal_[piece] = is_minimal || (is_minimal_[piece] && answer == answers_[piece]);
  set(piece, weight, bounds_[piece]);
  answers_[piece] = std::move(answer);
}

void Pieces::replace(std::size_t piece, const Flags& answer) {
  if (answer == answers_[piece]) return;
  is_minimal_[piece] = 0;
  set(piece, weight_of(graph(piece), answer), bounds_[piece]);
  answers_[piece] = answer;
}

void Pieces::offer_whole(const Flags& answer) {
  std::vector<Flags> parts = kernel_.project(answer);
  for (std::size_t piece = 0; piece < size(); ++piece) offer(piece, std::move(parts[piece]));
}

void Pieces::raise_bound(std::size_t piece, double bound) {
  set(piece, weights_[piece], std::max(bounds_[piece], tightened(bound, graph(piece).weights())));
}

Pieces::United Pieces::united(std::span<const std::size_t> pieces) const {
  std::vector<const Graph*> graphs;
  Flags answer;
  for (const std::size_t piece : pieces) {
    graphs.push_back(&graph(piece));
    answer.insert(answer.end(), answers_[piece].begin(), answers_[piece].end());
  }
  auto copy = graphs.size() == 1 ? nullptr : std::make_unique<const Graph>(disjoint_union(graphs));
  const Graph& whole = copy ? *copy : *graphs.front();
  return {.copy = std::move(copy), .graph = whole, .answer = std::move(answer)};
}

void Pieces::offer_united(std::span<const std::size_t> pieces, const Flags& answer, bool is_minimal) {
  auto next = answer.begin();
  for (const std::size_t piece : pieces) {
    offer(piece, {next, next + graph(piece).size()}, is_minimal);
    next += graph(piece).size();
  }
}

Flags Pieces::minimal_answer(const Graph& whole) {
  for (const std::size_t piece : listed<std::size_t>(is_minimal_, false))
    offer(piece, make_minimal(graph(piece), answers_[piece]), /*is_minimal=*/true);
  // The reductions keep an answer minimal, except that they delete all vertices of weight 0.
  return std::ranges::count(whole.weights(), 0) > 0 ? make_minimal(whole, lifted()) : lifted();
}

}  // namespace ptolemaic
