#include "run/cli/progress_line.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

/// What fits on standard error's terminal without wrapping, after which a carriage return would no longer
/// erase it.
std::size_t free_columns() {
  constexpr std::size_t usual_columns = 80;
  winsize size{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) return size.ws_col - 1U;
  const char* const stated = std::getenv("COLUMNS");
  return std::max<std::size_t>(2, parse_count(stated == nullptr ? "" : stated).value_or(usual_columns)) - 1;
}

}  // namespace

ProgressLine::ProgressLine(std::string name, const Progress& progress, double deadline)
    : name_(std::move(name)),
      progress_(progress),
      deadline_(deadline),
      thread_([this](const std::stop_token& stop) { show_until(stop); }) {}

void ProgressLine::show_until(const std::stop_token& stop) {
  const bool is_terminal = isatty(STDERR_FILENO) != 0;
  // In seconds. A log's lines get rarer, so that a long run does not fill it.
  const auto interval = [&](double elapsed) {
    return is_terminal ? 0.25 : std::clamp(elapsed / 2, 1.0, 60.0);
  };
  const auto show = [](const std::string& text) {
    std::ignore = write(STDERR_FILENO, text.data(), text.size());
  };
  const double started = now();
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any alarm;
  bool shown = false;
  while (!alarm.wait_for(lock, stop, std::chrono::duration<double>(interval(now() - started)),
                         [&] { return stop.stop_requested(); })) {
    const double weight = progress_.weight * progress_.unit;
    const std::string time = deadline_ < infinity
                                 ? fmt::format("{:.0f} s left", std::max(0.0, deadline_ - now()))
                                 : fmt::format("{:.0f} s so far", now() - started);
    const std::string weight_text = weight < infinity ? fmt::format("{:.16g}", weight) : "?";
    const double bound = progress_.bound * progress_.unit;
    const std::size_t width = free_columns();
    std::string line = fmt::format("{}: weight {}, bound {:.7g}, {}", name_, weight_text, bound, time);
    if (!is_terminal) {
      show(line + '\n');
      continue;
    }
    if (line.size() > width) line.erase(0, name_.size() + 2);
    if (line.size() > width) line = fmt::format("{:.7g} to {:.7g}, {}", bound, weight, time);
    if (line.size() > width) line = time;
    show("\r\033[K" + line.substr(0, width));
    shown = true;
  }
  if (shown) show("\r\033[K");
}

}  // namespace ptolemaic
