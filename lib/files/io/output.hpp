#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace ptolemaic {

/// Whether both name standard output, or one file, which need not exist yet. A device or a pipe may be
/// shared.
bool is_same_output(const std::string& one, const std::string& other);

/// Whoever read the output has gone, as `head` does. It is no one's fault, and needs no message.
class ReaderGone : public std::runtime_error {
 public:
  ReaderGone() : std::runtime_error("the reader of the output has gone") {}
};

/// What the pipes between stages are asked to hold. The usual 64 KiB cost a switch of process for each.
inline constexpr int pipe_capacity = 1 << 20;
/// False if the descriptor is no pipe.
bool widen_pipe(int descriptor);

/// Writes all of `bytes`, or throws.
void write_fully(int descriptor, std::string_view bytes, const std::string& name);

/// Standard output for "-", or else a file that appears whole at `commit`, or not at all. Until then it has
/// no name where the file system allows that, so not even a killed process leaves a part behind.
class Output {
 public:
  explicit Output(const std::string& path);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  /// Whether it is a pipe, or a file that appears only at `commit`. Then a line may be begun that a failure
  /// would leave unfinished, since no half of a file can remain.
  [[nodiscard]] bool takes_unfinished_lines() const { return is_pipe_ || !target_.empty(); }

  void write(std::string_view bytes);
  void flush();
  void commit();

 private:
  void open_replacement(const std::string& path);

  std::string name_;
  std::string target_;     ///< Empty when writing straight to a pipe or a device.
  std::string temporary_;  ///< Not empty while a file of this name exists.
  int descriptor_ = -1;
  bool is_pipe_ = false;
  std::string buffer_;
};

/// Writes a whole file in that way.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace ptolemaic
