#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "files/io/output.hpp"

namespace ptolemaic {

/// Ends an instance that its stage began to pass on and could not finish. ASCII's "cancel" is nowhere valid
/// in JSON, so no reader can take what came before for a whole artifact.
inline constexpr char withdrawal_mark = '\x18';

/// Writes to an output from a thread of its own, so that the caller never waits for the reader. A program
/// that writes all its input to a tool before it reads any output would otherwise deadlock.
class Relay {
 public:
  /// Nobody else may use `output` until `finish`.
  explicit Relay(Output& output);
  Relay(const Relay&) = delete;
  Relay& operator=(const Relay&) = delete;
  /// Without `finish`, drops what is not yet written and leaves the withdrawal mark. The first piece is never
  /// dropped, because it tells the reader what kind of text is being withdrawn.
  ~Relay();

  void write(std::string bytes);
  /// Waits until all is written, and throws what writing threw.
  void finish();

 private:
  void work();
  void close();

  Output& output_;
  std::mutex lock_;
  std::condition_variable changed_;
  std::deque<std::string> waiting_;
  bool has_begun_ = false;  ///< The thread has taken the first piece.
  bool closed_ = false;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace ptolemaic
