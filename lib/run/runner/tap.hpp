#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "files/io/output.hpp"
#include "files/io/source.hpp"

namespace ptolemaic {

/// Stands in the pipe between two stages. Whatever is read from it also goes on to the next stage, and to a
/// file if there is one.
class Tap final : public Source {
 public:
  /// Takes over both descriptors.
  Tap(int input, int onward, const std::string& kept_path);
  ~Tap() override;

  /// Ends early if the next stage leaves, unless there is a file: the input of a stage that failed is the one
  /// that users want to see.
  std::size_t read(std::span<char> buffer) override;

  /// Passes the rest on, and keeps the file if it is whole. A last line without an ending is that only if the
  /// stage `ended_well`.
  void finish(const std::function<bool()>& ended_well);

  /// Whether the next stage left before the end.
  [[nodiscard]] bool is_cut_short() const { return is_cut_short_; }
  /// Whether a read has found nothing more, for that reason or because the stage's output ended.
  [[nodiscard]] bool has_ended() const { return has_ended_; }

 private:
  std::optional<Output> file_;
  std::unique_ptr<Source> source_;
  int onward_;
  char last_ = 0;
  bool is_cut_short_ = false;
  bool has_ended_ = false;
};

}  // namespace ptolemaic
