#include "solve/bound/prove.hpp"

#include <mutex>

#include "core/support/parallel.hpp"
#include "core/support/random.hpp"
#include "solve/mesh/neighbourhood_bound.hpp"
#include "solve/schedule/scheduler.hpp"
#include "solve/search/local_search.hpp"
#include "solve/search/rounded_start.hpp"

namespace ptolemaic {
namespace {

/// For the last round, making the answer minimal, writing the artifact, passing it on and checking its
/// answer.
constexpr double passes_to_finish = 12;
/// A lighter answer is worth more to a user than a higher bound, so its gains count this many times.
constexpr double search_worth = 4;
constexpr double least_search_share = 0.3;
constexpr double least_bound_share = 0.3;
/// Few and long slices, since each slice of the search cools afresh.
constexpr double slice_growth = 2;
/// Before the search begins, the LP has all the threads for this long, so that its point is worth rounding.
/// The trial of that start takes as long again. It is in passes or a share of the time, whichever is longer.
constexpr double opening_passes = 8;
constexpr double opening_share = 0.08;
/// A search by windows uses all threads well, but takes dozens of passes to set up. So it gets a single
/// slice.
constexpr double windowed_search_share = 0.8;

class Prover {
 public:
  Prover(const Graph& graph, Bounding bounding, Flags answer, const BoundOptions& options, Progress& progress)
      : graph_(graph),
        bounding_(std::move(bounding)),
        answer_(std::move(answer)),
        options_(options),
        progress_(progress) {
    bounding_.set_answer(answer_);
  }

  CertifiedAnswer run() {
    const double pass = seconds_per_pass(graph_);
    const Budget budget = options_.budget.less(passes_to_finish * pass);
    const bool leaves_time_to_mesh =
        options_.searches && is_better_left_to_mesh(budget.seconds_left() / pass);

    // The first solves come before any limit, and show how long the rest will take to check.
    bounding_.begin(options_.budget, options_.threads);
    progress_.post_bound(bounding_.value());
    Schedule schedule{.activities = {{.work = [&](const TimeSlice& slice) { return raise_bound(slice); },
                                      .is_over = [&] { return bounding_.is_over(); },
                                      .least_share = least_bound_share}},
                      .budget = [&] { return budget.less(bounding_.seconds_to_finish(options_.threads)); },
                      .is_done = [&] { return bounding_.is_over() || leaves_time_to_mesh; },
                      .seconds_per_pass = pass,
                      .slice_growth = slice_growth,
                      .threads = options_.threads,
                      .runs_side_by_side = true};
    if (options_.searches && budget.limited() && !schedule.is_done()) open_search(schedule);
    if (!run_schedule(schedule)) progress_.stopped_by(Stop::time_limit);

    CertifiedAnswer result;
    const auto certify = [&] {
      result.certificate = bounding_.finish(graph_, options_.budget, options_.threads);
    };
    const auto conclude = [&] {
      result.deleted = pieces_ ? pieces_->conclude(graph_, {answer_}).deleted : answer_;
    };
    parallel_invoke(threads_for_passes(graph_.edge_count(), options_.threads), {certify, conclude});
    return result;
  }

 private:
  /// Whether solve-exact will do better with the time of this many passes. With few it would not begin.
  [[nodiscard]] bool is_better_left_to_mesh(double passes) const {
    constexpr double least_passes = 200;
    const Graph* const piece = bounding_.largest_piece();
    return passes >= least_passes && piece != nullptr &&
           suits_neighbourhood_bound(*piece, passes * options_.threads);
  }

  /// Gives the search its place in the schedule, after an opening in which one of the two has all the
  /// threads.
  void open_search(Schedule& schedule) {
    const Budget budget = schedule.budget();
    if (anneals_well(*bounding_.largest_piece())) {
      search({.budget = budget.share(windowed_search_share), .limit = budget, .threads = options_.threads});
      return;
    }
    opening_seconds_ =
        std::max(opening_passes * schedule.seconds_per_pass, opening_share * budget.seconds_left());
    raise_bound({.budget = budget.at_most(opening_seconds_), .limit = budget, .threads = options_.threads});
    lp_point_ = bounding_.values(answer_);
    schedule.shortest_slice = opening_seconds_;
    schedule.activities.push_back(
        {.work = [&](const TimeSlice& slice) { return search_worth * search(slice); },
         .is_over = [&] { return pieces_ && pieces_->open().empty(); },
         .least_share = least_search_share});
  }

  double raise_bound(const TimeSlice& slice) {
    if (const std::lock_guard lock(lighter_lock_); !lighter_.empty())
      bounding_.set_answer(std::exchange(lighter_, {}));
    const double before = bounding_.value();
    bounding_.advance(slice.budget, slice.limit, slice.threads,
                      {.least_progress = options_.least_progress, .yields_to_tree = options_.searches},
                      [&](double value) { progress_.post_bound(value); });
    return bounding_.value() - before;
  }

  double search(const TimeSlice& slice) {
    if (!pieces_) pieces_.emplace(graph_).offer_whole(answer_);
    const double before = pieces_->total_weight();
    if (!lp_point_.empty())
      try_rounded_start(*pieces_, std::exchange(lp_point_, {}),
                        {.budget = slice.budget.at_most(opening_seconds_),
                         .seed = options_.seed,
                         .threads = slice.threads});
    progress_.post_weight(pieces_->total_weight());
    // It only ends a slice early, so rounding in it does no harm.
    const double floor = tightened(progress_.bound * (1 - 1e-6), graph_.weights());
    search_open_pieces(*pieces_, {.budget = slice.budget,
                                  .seed = seed_for(~options_.seed, ++searches_),
                                  .threads = slice.threads,
                                  .floor = floor,
                                  .on_gain = [&](double gain) { progress_.post_gain(gain); },
                                  .follows_beliefs = true});
    const std::lock_guard lock(lighter_lock_);
    lighter_ = pieces_->lifted();
    return before - pieces_->total_weight();
  }

  const Graph& graph_;
  Bounding bounding_;
  Flags answer_;
  const BoundOptions& options_;
  Progress& progress_;

  std::optional<Pieces> pieces_;  ///< The search's, once it has had a slice.
  std::vector<double> lp_point_;  ///< Until it has been tried as a start.
  double opening_seconds_ = 0;
  std::uint64_t searches_ = 0;
  std::mutex lighter_lock_;
  Flags lighter_;  ///< An answer that the bounding has yet to hear of.
};

}  // namespace

CertifiedAnswer prove_bound(const Graph& graph, Flags answer, const BoundOptions& options,
                            Progress& progress) {
  return Prover(graph, Bounding(graph, options.budget, options.threads, options.seed), std::move(answer),
                options, progress)
      .run();
}

}  // namespace ptolemaic
