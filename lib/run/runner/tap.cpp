#include "run/runner/tap.hpp"

#include <unistd.h>

namespace ptolemaic {

Tap::Tap(int input, int onward, const std::string& kept_path)
    : source_(open_descriptor(input, "a stage's output")), onward_(onward) {
  if (!kept_path.empty()) file_.emplace(kept_path);
}

Tap::~Tap() { close(onward_); }

std::size_t Tap::read(std::span<char> buffer) {
  const std::size_t count = is_cut_short_ ? 0 : source_->read(buffer);
  has_ended_ = count == 0;
  if (has_ended_) return 0;
  last_ = buffer[count - 1];
  if (file_) file_->write({buffer.data(), count});
  try {
    write_fully(onward_, {buffer.data(), count}, "a pipe");
  } catch (const ReaderGone&) {
    is_cut_short_ = !file_;
  }
  return count;
}

void Tap::finish(const std::function<bool()>& ended_well) {
  for (std::vector<char> buffer(pipe_capacity); read(buffer) > 0;) {
  }
  // A stage that dies between two sections also leaves a brace at the end.
  if (file_ && (last_ == '\n' || (last_ == '}' && ended_well()))) file_->commit();
}

}  // namespace ptolemaic
