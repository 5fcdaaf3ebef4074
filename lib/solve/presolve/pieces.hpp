#pragma once

#include <memory>

#include "core/support/running_total.hpp"
#include "solve/presolve/kernel.hpp"

namespace ptolemaic {

/// A kernel with an answer and a bound for each piece: the state of work that goes a piece at a time.
class Pieces {
 public:
  /// Solves the pieces that are quickly solved by enumeration. The others begin with all their vertices
  /// deleted.
  explicit Pieces(const Graph& graph);

  [[nodiscard]] const Kernel& kernel() const { return kernel_; }
  [[nodiscard]] std::size_t size() const { return answers_.size(); }
  [[nodiscard]] const Graph& graph(std::size_t piece) const { return kernel_.pieces()[piece].graph; }
  [[nodiscard]] const Flags& answer(std::size_t piece) const { return answers_[piece]; }
  [[nodiscard]] double weight(std::size_t piece) const { return weights_[piece]; }
  [[nodiscard]] double bound(std::size_t piece) const { return bounds_[piece]; }
  [[nodiscard]] bool solved(std::size_t piece) const { return bounds_[piece] >= weights_[piece]; }
  /// The pieces that are not solved, smallest first.
  [[nodiscard]] std::vector<std::size_t> open() const;

  [[nodiscard]] double total_weight() const { return weights_.total(); }
  /// The weight itself once every piece is solved.
  [[nodiscard]] double total_bound() const { return open_count_ == 0 ? total_weight() : bounds_.total(); }

  /// Takes an answer for the piece if it is lighter.
  void offer(std::size_t piece, Flags answer, bool is_minimal = false);
  /// Takes it in any case, for a caller who compares exactly.
  void replace(std::size_t piece, const Flags& answer);
  /// As `offer`, for each piece's part of an answer for the whole graph.
  void offer_whole(const Flags& answer);
  void raise_bound(std::size_t piece, double bound);

  struct United {
    std::unique_ptr<const Graph> copy;  ///< None of a single piece, which may be most of a large graph.
    const Graph& graph;
    Flags answer;
  };
  /// Some pieces as one graph, with their answers, and the way back.
  [[nodiscard]] United united(std::span<const std::size_t> pieces) const;
  void offer_united(std::span<const std::size_t> pieces, const Flags& answer, bool is_minimal = false);

  /// An answer for the whole graph.
  [[nodiscard]] Flags lifted() const { return kernel_.lift(answers_); }

  /// The same, made minimal for the `whole` graph.
  [[nodiscard]] Flags minimal_answer(const Graph& whole);

 private:
  void set(std::size_t piece, double weight, double bound);

  Kernel kernel_;
  std::vector<Flags> answers_;
  Flags is_minimal_;
  RunningTotal weights_;
  RunningTotal bounds_;
  std::size_t open_count_ = 0;
};

}  // namespace ptolemaic
