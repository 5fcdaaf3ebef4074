#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <vector>

#include "core/weights/exact_weights.hpp"
#include "files/artifact/artifact.hpp"
#include "run/stages/stage_context.hpp"

namespace ptolemaic {

/// While it lives, follows what an anytime stage posts: it ends the work at the targets, and notes each gain
/// for the trace. What is posted may be a little too hopeful, so the stage must check its result.
class Watch {
 public:
  /// The work starts from an answer of this `weight`, and `bound` counts towards the targets already.
  Watch(const Artifact& artifact, const StageContext& context, const Amount& weight, const Amount& bound);
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch() { context_.progress.listener = nullptr; }

  /// Runs `work` on `budget`, which it ends early at the targets. `work` returns whether they are really met.
  /// If it was ended in vain, it runs again without such an end.
  void run(const Budget& budget, const std::function<bool(const Budget&)>& work);

  /// If a trace is wanted: adds the gains that the result bears out to the artifact's `trace`, and writes all
  /// of that.
  void write_trace(Artifact& artifact, const Amount& weight, const Amount& bound) const;

 private:
  struct Point {
    double time;
    Amount weight;
    Amount bound;
  };

  void hear(double found_bound);

  const ExactWeights& weights_;
  const StageContext& context_;
  std::mutex lock_;
  Amount bound_;
  std::vector<Point> points_;
  std::atomic<bool> is_enough_{false};
};

}  // namespace ptolemaic
