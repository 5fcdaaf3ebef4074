#pragma once

#include <fmt/format.h>

#include "core/support/parallel.hpp"

namespace ptolemaic {

/// Prints the gigabytes a second that are read when one large array is added to another, on one core and on
/// all.
inline void print_bandwidth() {
  constexpr std::size_t size = std::size_t{1} << 25U;
  constexpr int repeats = 8;
  std::vector<float> sums(size, 1);
  const std::vector<float> terms(size, 1);
  for (const unsigned threads : {1U, available_cores()}) {
    const double started = now();
    parallel_for(threads, threads, [&](std::size_t part, unsigned /*worker*/) {
      for (int repeat = 0; repeat < repeats; ++repeat) {
        for (std::size_t i = part * size / threads; i < (part + 1) * size / threads; ++i) sums[i] += terms[i];
      }
    });
    fmt::print("memory x{}: {:.1f} GB/s\n", threads,
               2e-9 * sizeof(float) * size * repeats / (now() - started));
  }
}

}  // namespace ptolemaic
