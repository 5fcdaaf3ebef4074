#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <string>

#include "core/graph/graph.hpp"
#include "core/weights/amount.hpp"

namespace ptolemaic {

/// What a piece of evidence comes to.
struct Checked {
  std::string fault;          ///< Empty if it holds.
  Amount bound;               ///< What it then proves.
  bool is_converted = false;  ///< From the weights' earlier meaning.
};

inline bool has_repeats(Vertices vertices) {
  std::ranges::sort(vertices);
  return std::ranges::adjacent_find(vertices) != vertices.end();
}

/// What checking one instance may use. A step is a test of one vertex or one coefficient, and takes up to
/// some tens of nanoseconds.
class Effort {
 public:
  static constexpr std::uint64_t default_steps = 10'000'000'000;

  explicit Effort(unsigned threads, std::uint64_t most_steps = default_steps)
      : threads_(threads), most_steps_(most_steps) {}

  [[nodiscard]] unsigned threads() const { return threads_; }
  [[nodiscard]] std::uint64_t steps_left() const {
    return most_steps_ - std::min(most_steps_, steps_.load());
  }

  /// False once the limit is passed.
  bool spend(std::uint64_t steps) { return (steps_ += steps) <= most_steps_; }

  /// The fault of evidence that passes the limit.
  [[nodiscard]] std::string excess() const {
    return "takes too long to check: more than " + std::to_string(most_steps_) +
           " steps in all; raise that with --max-steps";
  }

 private:
  unsigned threads_;
  std::uint64_t most_steps_;
  std::atomic<std::uint64_t> steps_{0};
};

}  // namespace ptolemaic
