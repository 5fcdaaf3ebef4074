#pragma once

#include <optional>

#include "core/graph/labelled_graph.hpp"
#include "core/weights/exact_weights.hpp"

namespace ptolemaic {

/// A graph with the weights that the solvers work with, and the way back to the user's.
class WorkingGraph {
 public:
  explicit WorkingGraph(SharedGraph given) : given_(std::move(given)), weights_(*given_) {
    if (!weights_.is_plain()) reweighted_ = given_->graph.with_weights(weights_.working());
  }

  [[nodiscard]] const Graph& graph() const { return reweighted_ ? *reweighted_ : given_->graph; }
  [[nodiscard]] const ExactWeights& weights() const { return weights_; }

 private:
  SharedGraph given_;
  ExactWeights weights_;
  std::optional<Graph> reweighted_;
};

}  // namespace ptolemaic
