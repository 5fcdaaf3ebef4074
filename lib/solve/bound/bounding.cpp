#include "solve/bound/bounding.hpp"

#include "core/graph/connectivity.hpp"
#include "core/support/parallel.hpp"
#include "solve/bound/carry_over.hpp"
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

/// What the rows of each of the first `lists` prove, with those before it.
std::vector<double> safe_bounds(std::span<const Row> rows, std::vector<double> multipliers,
                                std::span<const double> weights, std::size_t lists) {
  std::vector<double> bounds(lists);
  for (std::size_t list = lists; list-- > 0;) {
    bounds[list] = safe_bound(rows, multipliers, weights);
    for (std::size_t r = 0; r < rows.size(); ++r) {
      if (rows[r].list() == list) multipliers[r] = 0;
    }
  }
  return bounds;
}

/// A checker adds the groups of rows in another order, unless all is whole.
double with_margin(double bound, const Graph& graph) {
  if (all_whole(graph.weights()) && bound < 0x1p53) return bound;
  return std::max(0.0, add_down(bound, -bound * 0x1p-50 * graph.size()));
}

Turn part_of(const Turn& turn, double fraction) {
  Turn part = turn.share(fraction);
  part.limit = turn.limit.share(fraction);
  return part;
}

void state_bounds(Certificate& certificate, std::vector<double> bounds) {
  certificate.bound = bounds.back();
  bounds.pop_back();
  certificate.lesser_bounds = std::move(bounds);
}

}  // namespace

Bounding::Bounding(const Graph& graph, const Certificate& known, const Turn& turn, std::uint64_t seed)
    : seed_(seed) {
  Subgraph pooled = pool_twins(graph, twins_);
  subgraphs_ = split_into_pieces(obstructed_blocks(std::move(pooled.graph)));
  for (Subgraph& piece : subgraphs_) piece.original = picked(pooled.original, piece.original);
  for (FirstRows& start : carry_over(known, graph.size(), subgraphs_, {}, turn))
    pieces_.push_back({.start = std::move(start)});
  for_each_open_piece(turn, [&](std::size_t index, const Turn& share) {
    const Graph& own = subgraphs_[index].graph;
    FirstRows& start = pieces_[index].start;
    start.rows.value = value_of(start.rows, own.weights());
    if (!start.covers.empty()) return;
    FirstRows quick = quick_bound(own, turn.limit, share.threads);
    start.covers = std::move(quick.covers);
    if (quick.rows.value >= start.rows.value) start.rows = std::move(quick.rows);
  });
}

void Bounding::set_answer(const Flags& answer) {
  Flags pooled = answer;
  for (std::size_t i = 0; i < twins_.size(); ++i) {
    for (const Vertex v : twins_[i]) pooled[twins_[i].front()] &= answer[v];
  }
  open_size_ = 0;
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    open_size_ += pieces_[i].is_over ? 0 : subgraphs_[i].graph.size();
    pieces_[i].answer = picked(pooled, subgraphs_[i].original);
    pieces_[i].goal = Goal(subgraphs_[i].graph, pieces_[i].answer);
  }
}

void Bounding::for_each_open_piece(const Turn& turn,
                                   const std::function<void(std::size_t, const Turn&)>& task) {
  const auto size_of = [&](std::size_t i) { return pieces_[i].is_over ? 0 : subgraphs_[i].graph.size(); };
  share_out(pieces_.size(), size_of, turn, task);
}

void Bounding::advance(const Turn& turn, const StallRule& rule, bool awaits_cooling,
                       const std::function<void(double)>& on_gain) {
  std::atomic<double> total{value()};
  for_each_open_piece(turn, [&](std::size_t index, const Turn& share) {
    Piece& piece = pieces_[index];
    double reported = piece.value();
    const auto report = [&] { on_gain(total += piece.value() - std::exchange(reported, piece.value())); };
    if (!piece.generation) piece.begin(subgraphs_[index].graph, turn.limit, seed_for(seed_, index));
    const bool may_stall = !awaits_cooling || !may_cool(index, {.budget = turn.limit});
    if (piece.generation && piece.generation->advance(
                                piece.goal, may_stall ? rule : StallRule{.least_progress = 0}, share, report))
      piece.end(share);
    report();
  });
}

bool Bounding::may_cool(std::size_t piece, const Turn& turn) const {
  const Piece& own = pieces_[piece];
  return own.generation && own.scopes->is_due(*own.generation, own.goal, part_of(turn, share_of(piece)));
}

bool Bounding::may_cool(const Turn& turn) const {
  return std::ranges::any_of(first_vertices(pieces_.size()),
                             [&](std::size_t piece) { return may_cool(piece, turn); });
}

void Bounding::cool(const Turn& turn, bool seeks_start) {
  const auto size_of = [&](std::size_t i) { return may_cool(i, turn) ? subgraphs_[i].graph.size() : 0; };
  const double seconds = turn.budget.seconds_left();
  const double most_seconds = turn.limit.seconds_left();
  share_out(pieces_.size(), size_of, turn, [&](std::size_t i, const Turn& share) {
    // A piece that has a part of the threads may take longer.
    const double time_share = share_of(i) * turn.threads / share.threads;
    const Turn own{.budget = turn.budget.at_most(time_share * seconds),
                   .limit = turn.limit.at_most(time_share * most_seconds),
                   .work = share_of(i) * turn.work,
                   .threads = share.threads};
    Piece& piece = pieces_[i];
    piece.scopes->advance(*piece.generation, piece.goal, seeks_start ? &piece.answer : nullptr, own);
  });
}

double Bounding::transfer_count() const {
  std::size_t count = 0;
  for (const Piece& piece : pieces_) {
    for (const Row& row : (piece.rests_on_scopes() ? piece.scopes->best().rows : piece.start.rows).rows)
      count += row.scopes ? row.scopes->transfers.size() : 0;
  }
  return static_cast<double>(count);
}

double Bounding::Piece::value() const {
  return generation ? std::max(generation->value(), scopes->best().rows.value) : start.rows.value;
}

/// Settles the piece without an LP if it can, and otherwise makes one, unless the work has been told to stop.
void Bounding::Piece::begin(const Graph& graph, const Budget& limit, std::uint64_t seed) {
  if (limit.without_deadline().spent()) return;
  std::optional<WeightedRows> outright;
  if (goal.weight > 0 && !limit.spent()) outright = solve_outright(graph, goal.weight);
  if (outright) start = {.rows = std::move(*outright)};
  is_over = outright || goal.weight == 0 || value() > enough_to_prove(graph, goal.weight);
  if (is_over) return;
  scopes = std::make_unique<ScopeBound>(graph, start.scope_size);
  generation = std::make_unique<RowGeneration>(graph, std::move(start), goal.weight, seed);
}

void Bounding::Piece::end(const Turn& turn) {
  is_over = true;
  if (!generation) return;
  const bool has_gained = generation->has_gained() || rests_on_scopes();
  start.rows = rests_on_scopes() ? scopes->take_rows() : generation->finish(goal, turn.limit, turn.threads);
  generation.reset();
  scopes.reset();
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
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    const Piece& piece = pieces_[i];
    if (!piece.generation) continue;
    const std::vector<double>& own =
        piece.rests_on_scopes() ? piece.scopes->best().values : piece.generation->values();
    for (Vertex v = 0; v < own.size(); ++v) values[subgraphs_[i].original[v]] = own[v];
  }
  for (std::size_t i = 0; i < twins_.size(); ++i) {
    for (const Vertex v : twins_[i]) values[v] = values[twins_[i].front()];
  }
  return values;
}

std::vector<PieceGap> Bounding::gaps() const {
  std::vector<PieceGap> gaps;
  for (std::size_t i = 0; i < pieces_.size(); ++i)
    gaps.push_back(gap_of(subgraphs_[i].graph, pieces_[i].goal.weight, pieces_[i].value()));
  return gaps;
}

Certificate Bounding::finish(const Graph& graph, const Turn& turn) {
  for_each_open_piece(turn, [&](std::size_t index, const Turn& share) { pieces_[index].end(share); });

  Certificate certificate{.twins = twins_};
  std::size_t lists = 1;
  for (const Piece& piece : pieces_) {
    for (const Row& row : piece.start.rows.rows) lists = std::max(lists, row.list() + 1);
  }
  std::vector<double> totals(lists);
  std::size_t groups = 0;
  for (std::size_t i = 0; i < pieces_.size(); ++i) {
    auto& [rows, multipliers, value] = pieces_[i].start.rows;
    const Subgraph& piece = subgraphs_[i];
    const std::vector<double> bounds = safe_bounds(rows, multipliers, piece.graph.weights(), lists);
    if (bounds.back() <= 0) continue;
    ++groups;
    std::ranges::transform(totals, bounds, totals.begin(), add_down);
    for (Row& row : rows) row.vertices = picked(piece.original, row.vertices);
    std::ranges::move(rows, std::back_inserter(certificate.rows));
    std::ranges::copy(multipliers, std::back_inserter(certificate.multipliers));
  }
  if (groups > 1) {
    for (double& total : totals) total = with_margin(total, graph);
  }
  state_bounds(certificate, std::move(totals));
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
  std::vector<double> bounds =
      safe_bounds(certificate.rows, certificate.multipliers, pooled, certificate.lesser_bounds.size() + 1);
  for (double& bound : bounds) bound = with_margin(bound, graph);
  state_bounds(certificate, std::move(bounds));
}

}  // namespace ptolemaic
