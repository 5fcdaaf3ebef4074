#include "solve/bound/prove.hpp"

#include "core/graph/connectivity.hpp"
#include "core/graph/regions.hpp"
#include "core/support/parallel.hpp"
#include "core/support/random.hpp"
#include "lp/dual_bound.hpp"
#include "solve/bound/quick_rows.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/reduce/kernel.hpp"

namespace ptolemaic {
namespace {

/// Larger pieces are bounded in regions, whose LPs fit in the cache and go to different threads.
constexpr std::size_t region_size = 50'000;
/// Setting up the LP and its first few rounds take about this many passes, and prove less than the quick rows
/// do.
constexpr double passes_before_gain = 30;
/// Regions must also make up for the cycles that their cuts lose. With less time, searching is the better use
/// of it.
constexpr double passes_before_regions_gain = 100;

using Part = BoundingPlan::Part;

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

std::vector<Part> regions_of(const Subgraph& piece) {
  std::vector<Part> parts;
  if (piece.graph.size() <= region_size) return parts;
  const Jagged<Vertex> regions = thinly_cut_parts(piece.graph, piece.graph.size() / region_size + 1);
  if (regions.size() == 1) return parts;
  for (Subgraph& region : induced_parts(piece.graph, regions))
    parts.push_back({{std::move(region.graph), picked(piece.original, region.original)}});
  return parts;
}

/// Where rows are sought: in each piece, or in its regions if it has some.
std::vector<Part*> working_parts(BoundingPlan& plan) {
  std::vector<Part*> parts;
  for (BoundingPlan::Piece& piece : plan.pieces) {
    if (piece.regions.empty()) parts.push_back(&piece.whole);
    for (Part& region : piece.regions) parts.push_back(&region);
  }
  return parts;
}

/// One rank row with the weights as coefficients proves a small part's optimum outright.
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
  return WeightedRows{{{Row::Kind::rank, order, picked(graph.weights(), order), at_least}},
                      {std::ldexp(1.0, -shift)},
                      std::ldexp(at_least, -shift)};
}

/// Cuts a multiplier to seven digits, which keeps certificates short.
double shortened(double multiplier) {
  const double scale = std::pow(10.0, 6 - std::floor(std::log10(multiplier)));
  return scale >= 1 && scale <= 1e22 ? std::floor(multiplier * scale) / scale : multiplier;
}

/// Raises the part's proof towards `goal`, the weight of an answer for it. False if the time ran out first.
bool work_on(Part& part, double goal, const BoundOptions& options,
             const std::function<void(double)>& on_gain) {
  const Graph& graph = part.subgraph.graph;
  const double enough = enough_to_prove(graph, goal);
  if (part.is_settled || goal == 0) return true;
  if (options.budget.spent()) return false;
  if (auto outright = solve_outright(graph, goal)) {
    on_gain(outright->value - part.proof.value);
    part.proof = std::move(*outright);
    return true;
  }
  if (options.budget.less(linear_seconds(graph, passes_before_gain)).spent()) return false;
  if (part.proof.rows.empty()) {
    part.proof = quick_rows(graph, options.budget);
    on_gain(part.proof.value);
  }
  const double quick = part.proof.value;
  if (quick > enough) return true;

  RowGeneration generation(graph, std::move(part.proof), goal);
  const bool has_ended = generation.advance(enough, options, on_gain);
  const double unsettled = generation.value();
  part.proof = generation.finish(enough, options.budget);
  on_gain(part.proof.value - unsettled);
  if (part.proof.value > quick)
    std::ranges::transform(part.proof.multipliers, part.proof.multipliers.begin(), shortened);
  return has_ended;
}

/// What the parts prove together, safely rounded. Their own values become safe too.
double settle(std::span<Part> parts) {
  double total = 0;
  for (auto& [subgraph, proof, is_settled] : parts) {
    proof.value = safe_bound(proof.rows, proof.multipliers, subgraph.graph.weights());
    total = add_down(total, proof.value);
  }
  return total;
}

Certificate certificate_of(const Graph& graph, BoundingPlan plan) {
  Certificate certificate{std::move(plan.twins)};
  std::size_t parts = 0;
  for (BoundingPlan::Piece& piece : plan.pieces) {
    const std::span whole(&piece.whole, 1);
    for (auto& [subgraph, proof, is_settled] :
         settle(piece.regions) > settle(whole) ? piece.regions : whole) {
      if (proof.value <= 0) continue;
      ++parts;
      certificate.bound = add_down(certificate.bound, proof.value);
      for (Row& row : proof.rows) row.vertices = picked(subgraph.original, row.vertices);
      std::ranges::move(proof.rows, std::back_inserter(certificate.rows));
      std::ranges::copy(proof.multipliers, std::back_inserter(certificate.multipliers));
    }
  }
  if (parts > 1 && !(all_whole(graph.weights()) && certificate.bound < 0x1p53))
    certificate.bound *= 1 - 0x1p-50 * static_cast<double>(graph.size());
  return certificate;
}

}  // namespace

double enough_to_prove(const Graph& graph, double weight) {
  return all_whole(graph.weights()) && weight < 1e6 ? weight - 1 + 2e-6 * weight : weight * (1 - 1e-6);
}

double safe_bound(const std::vector<Row>& rows, std::span<const double> multipliers,
                  std::span<const double> weights) {
  const DualBound bound = dual_bound(rows, multipliers, weights.size());
  const double value = bound.value(weights);
  // A checker adds in another order, and may lose one unit in the last place at each step. One row that
  // overloads no vertex is a single product.
  const bool is_one_product = rows.size() == 1 && value == bound.right_sides();
  const double margin =
      is_one_product ? 0 : bound.right_sides() * 0x1p-50 * static_cast<double>(rows.size() + weights.size());
  return tightened(add_down(value, -margin), weights);
}

void rescale(Certificate& certificate, double factor, const Graph& graph) {
  std::vector<double> pooled = graph.weights();
  for (std::size_t i = 0; i < certificate.twins.size(); ++i) {
    const Vertex first = certificate.twins[i].front();
    for (const Vertex v : certificate.twins[i].subspan(1))
      pooled[first] = add_down(pooled[first], std::exchange(pooled[v], 0));
  }
  for (double& multiplier : certificate.multipliers) multiplier *= factor;
  const double bound = safe_bound(certificate.rows, certificate.multipliers, pooled);
  certificate.bound =
      all_whole(graph.weights()) ? bound : std::max(0.0, add_down(bound, -bound * 0x1p-50 * graph.size()));
}

BoundingPlan plan_bounding(const Graph& graph, const Budget& budget, unsigned threads) {
  BoundingPlan plan;
  Subgraph pooled = pool_twins(graph, plan.twins);
  for (Subgraph& piece : split_into_pieces(obstructed_blocks(std::move(pooled.graph)))) {
    piece.original = picked(pooled.original, piece.original);
    std::vector<Part> regions = budget.spent() ? std::vector<Part>() : regions_of(piece);
    plan.pieces.push_back({{std::move(piece)}, std::move(regions)});
  }
  parallel_for(plan.pieces.size(), threads, [&](std::size_t i, unsigned /*worker*/) {
    Part& whole = plan.pieces[plan.pieces.size() - 1 - i].whole;
    whole.proof = quick_rows(whole.subgraph.graph, budget);
  });
  return plan;
}

Certificate prove_bound(const Graph& graph, BoundingPlan plan, const Flags& answer,
                        const BoundOptions& options, Progress& progress) {
  Flags pooled_answer = answer;
  for (std::size_t i = 0; i < plan.twins.size(); ++i) {
    for (const Vertex v : plan.twins[i]) pooled_answer[plan.twins[i].front()] &= answer[v];
  }
  const auto goal_of = [&](const Part& part) {
    return weight_of(part.subgraph.graph, picked(pooled_answer, part.subgraph.original));
  };
  for (auto& [whole, regions] : plan.pieces) {
    progress.post_bound(whole.proof.value);
    if (regions.empty()) continue;
    const Graph& piece = whole.subgraph.graph;
    const double side_by_side = std::min<double>(options.threads, static_cast<double>(regions.size()));
    const bool lacks_time =
        options.budget.less(linear_seconds(piece, passes_before_regions_gain) / side_by_side).spent();
    if (lacks_time) progress.stopped_by(Stop::time_limit);
    whole.is_settled = lacks_time || whole.proof.value > enough_to_prove(piece, goal_of(whole));
    if (whole.is_settled) regions.clear();
  }

  const std::vector<Part*> parts = working_parts(plan);
  std::atomic<double> proven{0};
  const auto on_gain = [&](double gain) { progress.post_bound(proven += gain); };
  std::vector<std::size_t> sizes;
  for (const Part* part : parts) {
    sizes.push_back(part->subgraph.graph.size());
    on_gain(part->proof.value);
  }
  share_out(sizes, options.budget, options.threads,
            [&](std::size_t i, const Budget& budget, unsigned threads) {
              if (!work_on(*parts[i], goal_of(*parts[i]),
                           {budget, options.least_progress, seed_for(options.seed, i), threads}, on_gain))
                progress.stopped_by(Stop::time_limit);
            });
  return certificate_of(graph, std::move(plan));
}

}  // namespace ptolemaic
