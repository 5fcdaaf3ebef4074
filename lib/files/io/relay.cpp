#include "files/io/relay.hpp"

namespace ptolemaic {

Relay::Relay(Output& output) : output_(output), thread_([this] { work(); }) {}

Relay::~Relay() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(lock_);
    waiting_.resize(has_begun_ || waiting_.empty() ? 0 : 1);
    waiting_.emplace_back(1, withdrawal_mark);
  }
  close();
}

void Relay::write(std::string bytes) {
  const std::lock_guard lock(lock_);
  if (failure_) std::rethrow_exception(failure_);
  waiting_.push_back(std::move(bytes));
  changed_.notify_one();
}

void Relay::finish() {
  close();
  if (failure_) std::rethrow_exception(failure_);
}

void Relay::close() {
  {
    const std::lock_guard lock(lock_);
    closed_ = true;
    changed_.notify_one();
  }
  thread_.join();
}

void Relay::work() try {
  while (true) {
    std::unique_lock lock(lock_);
    changed_.wait(lock, [&] { return closed_ || !waiting_.empty(); });
    if (waiting_.empty()) return;
    const std::string bytes = std::move(waiting_.front());
    waiting_.pop_front();
    has_begun_ = true;
    lock.unlock();
    output_.write(bytes);
    output_.flush();
  }
} catch (...) {
  const std::lock_guard lock(lock_);
  failure_ = std::current_exception();
}

}  // namespace ptolemaic
