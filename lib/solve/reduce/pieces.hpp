#pragma once

#include "solve/reduce/kernel.hpp"

namespace ptolemaic {

/// A kernel with an answer and a bound for each piece: the state of work that goes a piece at a time.
class Pieces {
 public:
  /// `start` must be an answer for `graph`. Solves the pieces that are quickly solved by enumeration.
  Pieces(const Graph& graph, const Flags& start);

  [[nodiscard]] std::size_t size() const { return answers_.size(); }
  [[nodiscard]] const Graph& graph(std::size_t piece) const { return kernel_.pieces()[piece].graph; }
  [[nodiscard]] const Flags& answer(std::size_t piece) const { return answers_[piece]; }
  [[nodiscard]] double weight(std::size_t piece) const { return weights_[piece]; }
  [[nodiscard]] double bound(std::size_t piece) const { return bounds_[piece]; }
  [[nodiscard]] bool solved(std::size_t piece) const { return bounds_[piece] >= weights_[piece]; }
  /// The pieces that are not solved, smallest first.
  [[nodiscard]] std::vector<std::size_t> open() const;

  [[nodiscard]] double total_weight() const;
  /// The weight itself once every piece is solved.
  [[nodiscard]] double total_bound() const;

  /// Takes an answer for the piece if it is lighter.
  void offer(std::size_t piece, Flags answer);
  void raise_bound(std::size_t piece, double bound);

  /// Some pieces as one graph, with their answers, and the way back.
  [[nodiscard]] std::pair<Graph, Flags> united(std::span<const std::size_t> pieces) const;
  void offer_united(std::span<const std::size_t> pieces, const Flags& answer);

  /// An answer for the whole graph.
  [[nodiscard]] Flags lifted() const { return kernel_.lift(answers_); }

 private:
  Kernel kernel_;
  std::vector<Flags> answers_;
  std::vector<double> weights_;
  std::vector<double> bounds_;
};

}  // namespace ptolemaic
