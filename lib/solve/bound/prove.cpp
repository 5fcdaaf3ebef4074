#include "solve/bound/prove.hpp"

#include "core/graph/connectivity.hpp"
#include "core/graph/regions.hpp"
#include "core/graph/twins.hpp"
#include "core/support/parallel.hpp"
#include "core/support/random.hpp"
#include "lp/dual_bound.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/reduce/kernel.hpp"

namespace ptolemaic {
namespace {

/// Larger pieces are bounded in regions, whose LPs fit in the cache and go to different threads.
constexpr std::size_t region_size = 50'000;

/// The graph with each class of true twins pooled in its first vertex, and with no weightless vertex.
Subgraph pool_twins(const Graph& graph, Flags& answer, Jagged<Vertex>& classes) {
  const Vertices first = first_true_twins(graph);
  std::vector<double> weights(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    weights[first[v]] = add_down(weights[first[v]], graph.weight(v));
    answer[first[v]] &= answer[v];
  }
  const auto all_classes = Jagged<Vertex>::grouped(graph.size(), [&](auto put) {
    for (Vertex v = 0; v < graph.size(); ++v) put(first[v], v);
  });
  Vertices kept;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (weights[v] == 0) continue;
    kept.push_back(v);
    if (all_classes[v].size() > 1) classes.add_row(all_classes[v]);
  }
  Subgraph pooled = induced(graph, kept);
  pooled.graph.set_weights(picked(weights, kept));
  return pooled;
}

/// Disjoint parts, whose bounds add up: the pieces, and of a large piece its regions.
std::vector<Subgraph> split_for_bounding(const Subgraph& pooled) {
  std::vector<Subgraph> parts;
  for (Subgraph& piece : split_into_pieces(obstructed_blocks(pooled.graph))) {
    piece.original = picked(pooled.original, piece.original);
    if (piece.graph.size() <= region_size) {
      parts.push_back(std::move(piece));
      continue;
    }
    for (Subgraph& region : induced_parts(piece.graph, thinly_cut_regions(piece.graph, region_size))) {
      parts.push_back({std::move(region.graph), picked(piece.original, region.original)});
    }
  }
  return parts;
}

/// One rank row with the weights as coefficients proves a small part's optimum outright.
std::optional<WeightedRows> solve_outright(Graph graph, double goal) {
  if (graph.size() > largest_rank_row) return std::nullopt;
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

}  // namespace

double enough_to_prove(const Graph& graph, double weight) {
  return all_whole(graph.weights()) && weight < 1e6 ? weight - 1 + 2e-6 * weight : weight * (1 - 1e-6);
}

double safe_bound(const std::vector<Row>& rows, std::span<const double> multipliers,
                  std::span<const double> weights) {
  DualBound bound(weights.size());
  for (std::size_t r = 0; r < rows.size(); ++r) {
    bound.add_row(multipliers[r], rows[r].at_least);
    for (std::size_t i = 0; i < rows[r].vertices.size(); ++i)
      bound.add_term(rows[r].vertices[i], rows[r].coefficients[i]);
  }
  // A checker adds in another order, and may lose one unit in the last place at each step.
  const double margin =
      rows.size() > 1 ? bound.right_sides() * 0x1p-50 * static_cast<double>(rows.size() + weights.size()) : 0;
  return tightened(add_down(bound.value(weights), -margin), weights);
}

Certificate prove_bound(const Graph& graph, const Flags& answer, const BoundOptions& options,
                        Progress& progress) {
  Certificate certificate;
  if (weight_of(graph, answer) == 0 || options.budget.spent()) return certificate;
  Flags pooled_answer = answer;
  const std::vector<Subgraph> parts = split_for_bounding(pool_twins(graph, pooled_answer, certificate.twins));

  std::vector<WeightedRows> proofs(parts.size());
  std::atomic<double> proven{0};
  const auto on_gain = [&](double gain) { progress.bound = std::max(progress.bound.load(), proven += gain); };
  share_out(sizes_of(parts), options.budget, options.threads,
            [&](std::size_t i, const Budget& budget, unsigned threads) {
              const Graph& part = parts[i].graph;
              const double goal = weight_of(part, picked(pooled_answer, parts[i].original));
              if (goal == 0 || options.budget.spent()) return;
              WeightedRows& proof = proofs[i];
              if (auto outright = solve_outright(part, goal)) {
                proof = std::move(*outright);
                on_gain(proof.value);
              } else {
                proof = generate_rows(part, goal, enough_to_prove(part, goal),
                                      {budget, options.least_progress, seed_for(options.seed, i), threads},
                                      on_gain);
                for (double& multiplier : proof.multipliers) multiplier = shortened(multiplier);
              }
              proof.value = safe_bound(proof.rows, proof.multipliers, part.weights());
              for (Row& row : proof.rows) row.vertices = picked(parts[i].original, row.vertices);
            });

  for (WeightedRows& proof : proofs) {
    if (proof.value <= 0) continue;
    certificate.bound = add_down(certificate.bound, proof.value);
    std::ranges::move(proof.rows, std::back_inserter(certificate.rows));
    std::ranges::copy(proof.multipliers, std::back_inserter(certificate.multipliers));
  }
  if (parts.size() > 1 && !(all_whole(graph.weights()) && certificate.bound < 0x1p53)) {
    certificate.bound *= 1 - 0x1p-50 * static_cast<double>(graph.size());
  }
  return certificate;
}

}  // namespace ptolemaic
