#pragma once

#include <algorithm>
#include <utility>
#include <vector>

namespace ptolemaic {

/// Divides time among activities by how fast each has lately been gaining. None is starved, since a gain may
/// come at any time.
class TimeShares {
 public:
  /// Adds an activity that gets at least `least_share` of the time of the best one, and returns its number.
  std::size_t add(double least_share) {
    activities_.push_back({least_share});
    return activities_.size() - 1;
  }

  void end(std::size_t activity) { activities_[activity].is_over = true; }

  /// The one that is furthest behind its share.
  [[nodiscard]] std::size_t next() const {
    const auto due = std::ranges::min_element(activities_, {}, [](const Activity& activity) {
      return std::pair(activity.is_over, activity.charged);
    });
    return static_cast<std::size_t>(due - activities_.begin());
  }

  void report(std::size_t index, double seconds, double gain) {
    Activity& activity = activities_[index];
    activity.gain = activity.gain / 2 + std::max(0.0, gain);
    activity.seconds = activity.seconds / 2 + seconds;
    double best = 0;
    for (const Activity& other : activities_) best = std::max(best, other.is_over ? 0 : other.rate());
    activity.charged += seconds / std::max(activity.least_share, best > 0 ? activity.rate() / best : 0);
  }

 private:
  struct Activity {
    double least_share;
    double gain = 0;  ///< This and the seconds fade by half with each turn.
    double seconds = 0;
    double charged = 0;
    bool is_over = false;

    [[nodiscard]] double rate() const { return seconds > 0 ? gain / seconds : 0; }
  };

  std::vector<Activity> activities_;
};

}  // namespace ptolemaic
