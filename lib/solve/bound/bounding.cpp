#include "solve/bound/bounding.hpp"

#include "core/graph/connectivity.hpp"
#include "core/support/parallel.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/presolve/kernel.hpp"

namespace ptolemaic {
namespace {

/// The graph with any twins that its class allows pooled in the first of them, and with no weightless vertex.
Subgraph pool_twins(const Graph& graph, Jagged<Vertex>& classes) {
  const Vertices first = rules_for(graph).first_twins(graph);
  std::vector<double> weights(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    weights[first[v]] = add_down(weights[first[v]], graph.weight(v));
  }
  const auto all_classes = Jagged<Vertex>::grouped(graph.size(), [&](auto put) {
    for (Vertex v = 0; v < graph.size(); ++v) put(first[v], v);
  });
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (weights[v] > 0 && all_classes[v].size() > 1) classes.add_row(all_classes[v]);
  }
  Vertices kept = breadth_first_order(graph);
  std::erase_if(kept, [&](Vertex v) { return weights[v] == 0; });
  Subgraph pooled = induced(graph, kept);
  pooled.graph.set_weights(picked(weights, kept));
  return pooled;
}

/// One rank row with the weights as coefficients proves a small piece's optimum outright.
std::optional<WeightedRows> solve_outright(Graph graph, double goal) {
  if (graph.size() > rules_for(graph).largest_small_graph()) return std::nullopt;
  std::vector<double> scaled = graph.weights();
  const int shift = all_whole(scaled) && goal < 0x1p44 ? 0 : 44 - std::ilogb(goal);
  for (double& weight : scaled) weight = std::floor(std::ldexp(std::min(weight, goal), shift));
  graph.set_weights(std::move(scaled));
  const Vertices order = dense_first_order(graph);
  const auto optimum = solve_small(graph, order, most_rank_steps / 2);
  if (!optimum) return std::nullopt;
  const double at_least = weight_of(graph, *optimum);
  return WeightedRows{.rows = {{.kind = Row::Kind::rank,
                                .vertices = order,
                                .coefficients = picked(graph.weights(), order),
                                .at_least = at_least}},
                      .multipliers = {std::ldexp(1.0, -shift)},
                      .value = std::ldexp(at_least, -shift)};
}

/// Cuts a multiplier to seven digits, which keeps certificates short.
double shortened(double multiplier) {
  const double scale = std::pow(10.0, 6 - std::floor(std::log10(multiplier)));
  return scale >= 1 && scale <= 1e22 ? std::floor(multiplier * scale) / scale : multiplier;
}

double safe_unpriced_bound(std::span<const Row> rows, std::vector<double> multipliers,
                           std::span<const double> weights) {
  for (std::size_t r = 0; r < rows.size(); ++r) {
    if (rows[r].kind == Row::Kind::priced) multipliers[r] = 0;
  }
  return safe_bound(rows, multipliers, weights);
}

/// A checker adds the groups of rows in another order, unless all is whole.
double with_margin(double bound, const Graph& graph) {
  if (all_whole(graph.weights()) && bound < 0x1p53) return bound;
  return std::max(0.0, add_down(bound, -bound * 0x1p-50 * graph.size()));
}

}  // namespace

Bounding::Bounding(const Graph& graph, const Budget& budget, unsigned threads, std::uint64_t seed)
    : seed_(seed) {
  Subgraph pooled = pool_twins(graph, twins_);
  for (Subgraph& piece : split_into_pieces(obstructed_blocks(std::move(pooled.graph)))) {
    piece.original = picked(pooled.original, piece.original);
    pieces_.push_back({.subgraph = std::move(piece)});
  }
  for_each_open_piece(budget, threads, [&](std::size_t index, const Budget& /*share*/, unsigned own_threads) {
    pieces_[index].start = quick_bound(pieces_[index].subgraph.graph, budget, own_threads);
  });
}

void Bounding::set_answer(const Flags& answer) {
  Flags pooled = answer;
  for (std::size_t i = 0; i < twins_.size(); ++i) {
    for (const Vertex v : twins_[i]) pooled[twins_[i].front()] &= answer[v];
  }
  for (Piece& piece : pieces_)
    piece.goal = Goal(piece.subgraph.graph, picked(pooled, piece.subgraph.original));
}

void Bounding::for_each_open_piece(const Budget& budget, unsigned threads, const PieceTask& task) {
  std::vector<std::size_t> open;
  std::vector<std::size_t> sizes;
  for (std::size_t index = 0; index < pieces_.size(); ++index) {
    if (pieces_[index].is_over) continue;
    open.push_back(index);
    sizes.push_back(pieces_[index].subgraph.graph.size());
  }
  share_out(sizes, budget, threads, [&](std::size_t i, const Budget& share, unsigned own_threads) {
    task(open[i], share, own_threads);
  });
}

void Bounding::begin(const Budget& budget, unsigned threads) {
  for_each_open_piece(budget, threads, [&](std::size_t index, const Budget& /*share*/, unsigned own_threads) {
    begin_piece(index, budget, own_threads);
  });
}

void Bounding::begin_piece(std::size_t index, const Budget& budget, unsigned threads) {
  Piece& piece = pieces_[index];
  const Graph& graph = piece.subgraph.graph;
  if (budget.without_deadline().spent()) return;
  piece.is_over = true;
  if (piece.goal.weight == 0) return;
  if (auto outright = budget.spent() ? std::nullopt : solve_outright(graph, piece.goal.weight)) {
    piece.start = {.rows = std::move(*outright)};
    return;
  }
  if (piece.value() > enough_to_prove(graph, piece.goal.weight)) return;
  piece.is_over = false;
  piece.generation = std::make_unique<RowGeneration>(graph, std::move(piece.start), piece.goal.weight,
                                                     seed_for(seed_, index));
  piece.generation->advance(piece.goal, {}, Budget(0), budget, threads);
}

void Bounding::advance(const Budget& budget, const Budget& limit, unsigned threads, const StallRule& rule,
                       const std::function<void(double)>& on_gain) {
  std::atomic<double> total{value()};
  for_each_open_piece(budget, threads, [&](std::size_t index, const Budget& share, unsigned own_threads) {
    Piece& piece = pieces_[index];
    double reported = piece.value();
    const auto report = [&] { on_gain(total += piece.value() - std::exchange(reported, piece.value())); };
    if (!piece.generation || !piece.generation->advance(piece.goal, rule, share, limit, own_threads, report))
      return;
    piece.end(limit, own_threads);
    report();
  });
}

void Bounding::Piece::end(const Budget& budget, unsigned threads) {
  is_over = true;
  if (!generation) return;
  const bool has_gained = generation->has_gained();
  start.rows = generation->finish(goal, budget, threads);
  generation.reset();
  for (std::size_t r = 0; has_gained && r < start.rows.rows.size(); ++r)
    start.rows.multipliers[r] = shortened(start.rows.multipliers[r]);
}

bool Bounding::is_over() const { return std::ranges::all_of(pieces_, &Piece::is_over); }

double Bounding::value() const {
  return std::transform_reduce(pieces_.begin(), pieces_.end(), 0.0, std::plus<>(),
                               std::mem_fn(&Piece::value));
}

std::vector<double> Bounding::values(const Flags& answer) const {
  std::vector<double> values(answer.begin(), answer.end());
  for (const Piece& piece : pieces_) {
    if (!piece.generation) continue;
    for (Vertex v = 0; v < piece.subgraph.graph.size(); ++v)
      values[piece.subgraph.original[v]] = piece.generation->values()[v];
  }
  for (std::size_t i = 0; i < twins_.size(); ++i) {
    for (const Vertex v : twins_[i]) values[v] = values[twins_[i].front()];
  }
  return values;
}

double Bounding::seconds_to_finish(unsigned threads) const {
  double seconds = 0;
  for (const Piece& piece : pieces_)
    seconds += piece.generation ? piece.generation->seconds_to_finish(threads) : 0;
  return seconds;
}

Certificate Bounding::finish(const Graph& graph, const Budget& budget, unsigned threads) {
  for_each_open_piece(budget, threads, [&](std::size_t index, const Budget& /*share*/, unsigned own_threads) {
    pieces_[index].end(budget, own_threads);
  });

  Certificate certificate{.twins = std::move(twins_)};
  double unpriced_bound = 0;
  std::size_t groups = 0;
  for (Piece& piece : pieces_) {
    auto& [rows, multipliers, value] = piece.start.rows;
    const double bound = safe_bound(rows, multipliers, piece.subgraph.graph.weights());
    if (bound <= 0) continue;
    ++groups;
    certificate.bound = add_down(certificate.bound, bound);
    unpriced_bound =
        add_down(unpriced_bound, safe_unpriced_bound(rows, multipliers, piece.subgraph.graph.weights()));
    for (Row& row : rows) row.vertices = picked(piece.subgraph.original, row.vertices);
    std::ranges::move(rows, std::back_inserter(certificate.rows));
    std::ranges::copy(multipliers, std::back_inserter(certificate.multipliers));
  }
  if (groups > 1) certificate.bound = with_margin(certificate.bound, graph);
  if (std::ranges::count(certificate.rows, Row::Kind::priced, &Row::kind) > 0)
    certificate.unpriced_bound = with_margin(unpriced_bound, graph);
  return certificate;
}

void rescale(Certificate& certificate, double factor, const Graph& graph) {
  std::vector<double> pooled = graph.weights();
  for (std::size_t i = 0; i < certificate.twins.size(); ++i) {
    const Vertex first = certificate.twins[i].front();
    for (const Vertex v : certificate.twins[i].subspan(1))
      pooled[first] = add_down(pooled[first], std::exchange(pooled[v], 0));
  }
  for (double& multiplier : certificate.multipliers) multiplier *= factor;
  certificate.bound = with_margin(safe_bound(certificate.rows, certificate.multipliers, pooled), graph);
  if (certificate.unpriced_bound)
    certificate.unpriced_bound =
        with_margin(safe_unpriced_bound(certificate.rows, certificate.multipliers, pooled), graph);
}

}  // namespace ptolemaic
