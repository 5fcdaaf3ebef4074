#include "run/cli/progress_line.hpp"

#include <fmt/core.h>
#include <unistd.h>

namespace ptolemaic {

ProgressLine::ProgressLine(std::string name, const Progress& progress, double deadline)
    : name_(std::move(name)),
      progress_(progress),
      deadline_(deadline),
      thread_([this](const std::stop_token& stop) { show_until(stop); }) {}

void ProgressLine::show_until(const std::stop_token& stop) {
  constexpr auto interval = std::chrono::milliseconds(250);
  const auto show = [](const std::string& text) {
    std::ignore = write(STDERR_FILENO, text.data(), text.size());
  };
  const double started = now();
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any alarm;
  bool shown = false;
  while (!alarm.wait_for(lock, stop, interval, [&] { return stop.stop_requested(); })) {
    const double weight = progress_.weight * progress_.unit;
    const std::string time = deadline_ < infinity
                                 ? fmt::format("{:.0f} s left", std::max(0.0, deadline_ - now()))
                                 : fmt::format("{:.0f} s so far", now() - started);
    show(fmt::format("\r\033[K{}: weight {}, bound {:.7g}, {}", name_,
                     weight < infinity ? fmt::format("{:.16g}", weight) : "?",
                     progress_.bound * progress_.unit, time));
    shown = true;
  }
  if (shown) show("\r\033[K");
}

}  // namespace ptolemaic
