#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "core/support/budget.hpp"

namespace ptolemaic {

/// While it lives, keeps one line on standard error up to date with the weight, the bound and the time left.
/// Work that is over quickly shows nothing.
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
