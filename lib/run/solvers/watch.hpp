#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <vector>

#include "core/weights/exact_weights.hpp"
#include "files/artifact/trace_section.hpp"
#include "run/stages/stage_context.hpp"
#include "run/stages/targets.hpp"

namespace ptolemaic {

/// While it lives, follows what the solver posts: it ends the work at the targets, and notes each gain. What
/// is posted may be a little too hopeful, so the stage must check its result.
class Watch {
 public:
  /// Of the bound at the `start`, only `counted_bound` counts towards the targets.
  Watch(const ExactWeights& weights, const Targets& targets, const StageContext& context, TracePoint start,
        Amount counted_bound);
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch() { context_.progress.listener = nullptr; }

  /// Gives `work` a flag that is raised at the targets. `work` returns whether they are really met. If it was
  /// ended in vain, it runs again, with a flag that stays down.
  void run(const std::function<bool(const std::atomic<bool>&)>& work);

  /// Keeps only the gains that the result bears out, and notes the last ones on the clock.
  void finish(const TracePoint& result);
  [[nodiscard]] const std::vector<TracePoint>& points() const { return points_; }

 private:
  void post(const TracePoint& point);
  void hear(double found_bound);

  const ExactWeights& weights_;
  const Targets& targets_;
  const StageContext& context_;
  std::mutex lock_;
  Amount counted_bound_;
  std::vector<TracePoint> points_;
  std::atomic<bool> is_enough_{false};
};

}  // namespace ptolemaic
