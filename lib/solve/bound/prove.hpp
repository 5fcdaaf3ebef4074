#pragma once

#include "core/graph/subgraph.hpp"
#include "solve/bound/row_generation.hpp"

namespace ptolemaic {

/// A graph cut up for bounding, with a quick proof for each piece. This much needs no answer, and so can be
/// done early.
struct BoundingPlan {
  struct Part {
    Subgraph subgraph;
    WeightedRows proof;       ///< On the subgraph's own vertices.
    bool is_settled = false;  ///< More work on it would not pay.
  };
  /// Pieces share no vertex, so their bounds add up. A large one is also cut into regions, whose bounds add
  /// up too but lose the cycles between them. The better of the two counts.
  struct Piece {
    Part whole;
    std::vector<Part> regions;
  };

  Jagged<Vertex> twins;
  std::vector<Piece> pieces;
};

/// Near-linear. It gives a proof even if the budget is spent.
BoundingPlan plan_bounding(const Graph& graph, const Budget& budget, unsigned threads);

/// A certificate for a lower bound. `answer`, which must be valid, shows each part when to stop.
Certificate prove_bound(const Graph& graph, BoundingPlan plan, const Flags& answer,
                        const BoundOptions& options, Progress& progress);

/// Turns a certificate for other weights into one for those of `graph`, which are about `factor` times as
/// large.
void rescale(Certificate& certificate, double factor, const Graph& graph);

/// The value that rows must pass to prove that an answer of this weight is the lightest.
double enough_to_prove(const Graph& graph, double weight);

/// What the rows prove, less a margin for rounding, and rounded up where the weights are whole.
double safe_bound(const std::vector<Row>& rows, std::span<const double> multipliers,
                  std::span<const double> weights);

}  // namespace ptolemaic
