// The verifier checks the graph that reaches it, and a stage of the user's may have changed that on the way.
// So the runner reads what goes into and comes out of each such stage, and compares.
#pragma once

#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/graph/graph_digest.hpp"
#include "files/artifact/artifact.hpp"
#include "run/runner/plan.hpp"
#include "run/runner/tap.hpp"

namespace ptolemaic {

class StageWatch {
 public:
  explicit StageWatch(std::vector<Launch> launches);

  /// Whether the output of this stage must pass through `watch`. Of none, if all the stages are the project's
  /// own.
  [[nodiscard]] bool wants(std::size_t stage) const;

  /// Reads what the stage writes, as far as that is instances. Any thread may call it, once for each stage.
  void watch(std::size_t stage, Tap& tap);

  /// Hears of each result in turn.
  void note_result(const Artifact& result);

  // The rest is for when every stage has ended.

  /// This stage failed or was killed, which explains whatever it left unwritten.
  void excuse(std::size_t stage);

  /// A line for each stage that changed something and did not declare so.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// The first stage of the user's that wrote something which the project's tools cannot read, and what that
  /// was.
  [[nodiscard]] std::optional<std::pair<std::size_t, std::string>> garbled_output() const;

  /// Whether the answers hold for the input. Empty if they are for the very same graphs.
  [[nodiscard]] std::string validity_for_input() const;

 private:
  /// What one stage wrote.
  struct Written {
    std::vector<GraphDigest> graphs;
    std::optional<std::string> stray_line;  ///< The start of the first thing that was no artifact.
    bool is_whole = false;                  ///< All of it could be read, as artifacts or other graphs.
    bool breaks_off = false;                ///< The stray line begins JSON that was sound as far as it went.
    bool is_excused = false;
  };

  struct Result {
    GraphDigest graph;
    std::vector<std::string> deleted;
  };

  void pair_up();
  [[nodiscard]] std::string change_by(std::size_t stage) const;

  std::vector<Launch> launches_;
  std::vector<Written> written_;

  // An input and its result are held only until both have come.
  std::mutex lock_;
  std::deque<SharedGraph> inputs_;
  std::deque<Result> results_;
  std::size_t result_count_ = 0;
  std::size_t pair_count_ = 0;
  std::string first_change_;
  std::string first_failure_;
};

}  // namespace ptolemaic
