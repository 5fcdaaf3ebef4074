#pragma once

#include <cstdint>
#include <utility>

namespace ptolemaic {

/// The SplitMix64 finaliser: a bijection that scatters nearby inputs.
constexpr std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

/// A seed for the `task`-th job of a run, whichever thread takes it.
constexpr std::uint64_t seed_for(std::uint64_t seed, std::uint64_t task) {
  return scramble(scramble(seed + 1) + task);
}

/// SplitMix64. The standard distributions differ between libraries, and results here must not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(scramble(seed)) {}

  std::uint64_t bits() { return scramble(state_ += 0x9e3779b97f4a7c15U); }
  /// Uniform in [0, bound).
  std::uint32_t below(std::uint64_t bound) {
    return static_cast<std::uint32_t>((bits() >> 32U) * bound >> 32U);
  }
  /// Uniform in [0, 1).
  double unit() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11U)) * 0x1p-53; }

  template <typename Range>
  void shuffle(Range& items) {
    for (auto left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace ptolemaic
