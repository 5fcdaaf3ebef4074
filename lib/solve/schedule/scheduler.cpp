#include "solve/schedule/scheduler.hpp"

#include <algorithm>

#include "core/graph/subgraph.hpp"
#include "core/support/parallel.hpp"

namespace ptolemaic {
namespace {

/// A slice of the search sets itself up in a few passes, and one long cooling beats two short ones.
constexpr double passes_in_a_slice = 30;

/// What the scheduler knows of an activity.
struct Account {
  double gain = 0;  ///< This and the seconds fade by half with each slice.
  double seconds = 0;
  double charged = 0;  ///< Its seconds so far, each divided by its share at the time.

  [[nodiscard]] double rate() const { return seconds > 0 ? gain / seconds : 0; }
};

class Scheduler {
 public:
  explicit Scheduler(const Schedule& schedule) : schedule_(schedule), accounts_(schedule.activities.size()) {}

  bool run() {
    for (const double started = now();;) {
      const std::vector<std::size_t> open = open_activities();
      if (open.empty() || schedule_.is_done()) return true;
      const Budget budget = schedule_.budget();
      if (budget.spent()) return false;
      const double seconds = slice_seconds(now() - started, budget);
      run_slices(assign_threads(open, seconds), budget.at_most(seconds), budget);
    }
  }

 private:
  struct Assignment {
    std::size_t activity;
    unsigned threads;
  };

  [[nodiscard]] std::vector<std::size_t> open_activities() const {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < accounts_.size(); ++i) {
      if (!schedule_.activities[i].is_over()) open.push_back(i);
    }
    return open;
  }

  /// The last slice also takes what would be too little for another.
  [[nodiscard]] double slice_seconds(double elapsed, const Budget& budget) const {
    const double seconds = std::max({schedule_.shortest_slice, passes_in_a_slice * schedule_.seconds_per_pass,
                                     schedule_.slice_growth * elapsed});
    return budget.seconds_left() < (2 + schedule_.slice_growth) * seconds ? budget.seconds_left() : seconds;
  }

  /// One that has had no slice yet may be the best.
  [[nodiscard]] double share_of(std::size_t activity, double best_rate) const {
    const Account& account = accounts_[activity];
    if (account.seconds == 0) return 1;
    return std::max(schedule_.activities[activity].least_share,
                    best_rate > 0 ? account.rate() / best_rate : 0);
  }

  /// Gives each thread, or all of them at once, to the activity that is furthest behind its share.
  std::vector<Assignment> assign_threads(const std::vector<std::size_t>& open, double seconds) {
    double best_rate = 0;
    for (const std::size_t i : open) best_rate = std::max(best_rate, accounts_[i].rate());
    const unsigned at_a_time = schedule_.runs_side_by_side ? 1 : schedule_.threads;
    std::vector<Assignment> assignments;
    for (unsigned dealt = 0; dealt < schedule_.threads; dealt += at_a_time) {
      const std::size_t due = std::ranges::min(open, {}, [&](std::size_t i) { return accounts_[i].charged; });
      accounts_[due].charged += at_a_time * seconds / share_of(due, best_rate);
      auto assignment = std::ranges::find(assignments, due, &Assignment::activity);
      if (assignment == assignments.end())
        assignment = assignments.insert(assignment, {.activity = due, .threads = 0});
      assignment->threads += at_a_time;
    }
    return assignments;
  }

  void run_slices(const std::vector<Assignment>& assignments, const Budget& slice, const Budget& limit) {
    // Once one is over, the others stop too, and the threads are dealt again.
    std::atomic<bool> is_one_over{false};
    parallel_for(assignments.size(), schedule_.threads, [&](std::size_t i, unsigned /*worker*/) {
      const auto [activity, threads] = assignments[i];
      const double began = now();
      const double gain = schedule_.activities[activity].work(
          {.budget = slice.until(is_one_over), .limit = limit, .threads = threads});
      if (schedule_.activities[activity].is_over()) is_one_over = true;
      Account& account = accounts_[activity];
      account.gain = account.gain / 2 + std::max(0.0, gain);
      account.seconds = account.seconds / 2 + threads * (now() - began);
    });
  }

  const Schedule& schedule_;
  std::vector<Account> accounts_;
};

}  // namespace

bool run_schedule(const Schedule& schedule) { return Scheduler(schedule).run(); }

double seconds_per_pass(const Graph& graph) {
  // Cutting out every eighth vertex reads an eighth of the lists, and writes little.
  constexpr Vertex stride = 8;
  constexpr double samples_in_a_pass = 32;
  Vertices sample;
  for (Vertex v = 0; v < graph.size(); v += stride) sample.push_back(v);
  SubgraphCutter cutter(graph);
  const double started = thread_seconds();
  cutter.induced(sample);
  return samples_in_a_pass * (thread_seconds() - started);
}

}  // namespace ptolemaic
