// The LP relaxation of one graph: a cut pool of rows and a few priced covers, on the first-order solver. It
// speaks of values x, where 1 means deleted, and hands the solver k = 1 - x.
#pragma once

#include <memory>
#include <optional>
#include <unordered_set>

#include "lp/first_order/packing_lp.hpp"
#include "lp/first_order/weight_scale.hpp"
#include "solve/bound/priced_cover.hpp"
#include "solve/classes/separator.hpp"

namespace ptolemaic {

class Relaxation {
 public:
  /// The weights must be positive. `ceiling`, which is positive too, is the weight of an answer.
  Relaxation(const Graph& graph, double ceiling);

  /// False if the row is there already.
  bool add_row(Row row, double multiplier = 0);
  void add_cover(PricedCover cover);
  /// Drops the rows that have had no multiplier for several calls.
  void drop_idle_rows();
  /// Drops the cover whose prices add up to least.
  void drop_weakest_cover();

  /// Goes on from the last point and multipliers. The arguments are those of PackingLp::iterate.
  void solve(std::size_t passes, double balance, unsigned threads);

  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  /// What the present multipliers prove, and the most that any have.
  [[nodiscard]] double bound() const { return scale_.unit * lp_.bound(); }
  [[nodiscard]] double best_bound() const { return best_.bound; }
  /// The rows behind `best_bound`.
  [[nodiscard]] WeightedRows best_rows() const;

  [[nodiscard]] TightRows tight_rows() const;
  [[nodiscard]] std::size_t row_count() const { return pool_.size(); }
  /// Rows keep their order, and new ones come last.
  [[nodiscard]] double multiplier(std::size_t row) const { return scale_.unit * pool_[row].multiplier; }
  [[nodiscard]] std::size_t cover_count() const { return covers_.size(); }
  /// By how much the newest cover's prices cut off the point that it was made for.
  [[nodiscard]] double gain_of_newest_cover(std::span<const double> values) const;
  [[nodiscard]] std::size_t entries() const { return lp_.entries(); }
  /// That of one pass, as a Separator counts it.
  [[nodiscard]] double pass_work() const;

 private:
  struct PooledRow {
    std::shared_ptr<const Row> row;
    double multiplier = 0;
    int idle_rounds = 0;
  };
  struct PooledCover {
    std::shared_ptr<const PricedCover> cover;
    PackingLp::Block block;
    std::vector<float> prices;  ///< Only in `best_`.
  };
  struct Snapshot {
    double bound = 0;
    std::vector<PooledRow> rows;
    std::vector<PooledCover> covers;
  };

  void lay_out_pool();
  void keep_as_best();

  const Graph& graph_;
  WeightScale scale_;
  PackingLp lp_;
  std::vector<double> values_;

  std::vector<PooledRow> pool_;
  std::unordered_set<std::uint64_t> digests_;
  std::optional<PackingLp::Block> pool_block_;
  bool has_pool_changed_ = false;
  std::vector<PooledCover> covers_;
  Snapshot best_;
};

}  // namespace ptolemaic
