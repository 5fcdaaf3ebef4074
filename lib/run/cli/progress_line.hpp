#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "core/support/budget.hpp"

namespace ptolemaic {

/// While it lives, shows the weight, the bound and the time left on standard error. A terminal gets one line
/// that is kept up to date, and a file a new line now and then. Work that is over quickly shows nothing.
class ProgressLine {
 public:
  ProgressLine(std::string name, const Progress& progress, double deadline);

 private:
  void show_until(const std::stop_token& stop);

  std::string name_;
  const Progress& progress_;
  double deadline_;
  std::jthread thread_;
};

}  // namespace ptolemaic
