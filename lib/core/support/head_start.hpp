#pragma once

#include <functional>
#include <future>
#include <system_error>

#include "core/support/parallel.hpp"

namespace ptolemaic {

/// Work that may begin on another thread before it is due. If it is not wanted after all, it is told
/// to stop.
template <typename Result>
class HeadStart {
 public:
  using Work = std::function<Result(const Budget&)>;

  HeadStart() = default;
  HeadStart(const HeadStart&) = delete;
  HeadStart& operator=(const HeadStart&) = delete;
  ~HeadStart() { stop_ = true; }

  void begin(Work work, double deadline) try {
    abandon();
    result_ = {};
    stop_ = false;
    result_ = std::async(std::launch::async, [work = std::move(work), budget = Budget(deadline, &stop_)] {
      give_way();
      return work(budget);
    });
  } catch (const std::system_error&) {
    return;  // With no thread to be had, the work is done when it is due.
  }

  /// The result of the work that was begun, which is told to stop once `budget` is spent; or else of `work`.
  Result take(const Work& work, const Budget& budget) {
    if (stop_ || !result_.valid()) return work(budget);
    while (result_.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready)
      stop_ = budget.spent();
    return result_.get();
  }

  /// Does not wait for the work to end.
  void abandon() { stop_ = true; }

 private:
  std::atomic<bool> stop_{false};
  std::future<Result> result_;
};

}  // namespace ptolemaic
