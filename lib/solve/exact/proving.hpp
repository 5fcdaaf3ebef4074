// The work on a proof: a prover for each piece of the kernel, whose bounds add up.
//
// The provers count in whole units of weight, and hold their own copy of the incumbent, so they can work
// while the search changes its own. `exchange` brings both up to date.
#pragma once

#include <atomic>
#include <memory>

#include "core/evidence/records.hpp"
#include "solve/exact/piece_prover.hpp"
#include "solve/presolve/pieces.hpp"

namespace ptolemaic {

class Proving {
 public:
  struct Options {
    TreePart part;
    std::uint64_t seed = 1;
    bool enumerates = true;  ///< Whether `begin` tries that.
    /// Hears the `value` as it rises, perhaps from several threads.
    std::function<void(double)> on_gain = [](double /*value*/) {};
  };

  /// `answer` is for the whole graph. The kernel and the weights must outlive it.
  Proving(const Kernel& kernel, const ExactWeights& weights, const Flags& answer, Options options);

  /// Each piece goes on from the `earlier` proof, which must have passed its check, or else from the rows of
  /// the certificate, or from quick ones. One that is soon enumerated needs none. Call it once, and first.
  void begin(Proof earlier, Certificate known, const Turn& turn);

  [[nodiscard]] bool may_enumerate(const Turn& turn) const;
  void enumerate(const Turn& turn);

  /// The pieces that more rows or a tree may yet close.
  [[nodiscard]] std::size_t open_count() const;
  /// Gives each open piece more rows, and once those have tailed off, a larger tree.
  void branch_and_cut(const Turn& turn);

  /// Takes the answers of the `pieces` that are lighter, and gives them its own answers and bounds.
  void exchange(Pieces& pieces);

  /// Whether nothing is left to do, at least in this part of the trees.
  [[nodiscard]] bool is_done() const;
  /// What it proves, and what its incumbents weigh, give or take rounding.
  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] double weight() const;
  [[nodiscard]] std::vector<PieceGap> gaps() const;

  /// The proof, and the bound that was found, which is higher if a tree grew too large to keep. Call it once.
  std::pair<Proof, Amount> finish(const Budget& budget);

 private:
  /// Shares the turn among the `chosen` pieces, as `share_out` does, and notes what each task gains.
  void for_each_piece(const Turn& turn, const std::function<bool(std::size_t)>& chosen,
                      const std::function<void(std::size_t, const Turn&)>& task);
  void grow_tree(std::size_t piece, const Turn& turn, std::size_t most_numbers);
  [[nodiscard]] const Graph& graph(std::size_t piece) const { return kernel_.pieces()[piece].graph; }
  [[nodiscard]] double weight(std::size_t piece) const;
  [[nodiscard]] double bound(std::size_t piece) const;
  void note_value(std::size_t piece, double ratio_of_rows);

  const Kernel& kernel_;
  const ExactWeights& weights_;
  Options options_;
  std::size_t graph_size_;
  std::vector<std::unique_ptr<PieceProver>> provers_;
  std::vector<double> values_;
  std::atomic<double> value_{0};
};

}  // namespace ptolemaic
