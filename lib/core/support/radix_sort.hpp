#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

namespace ptolemaic {

/// A key below 2^31 that rises with `value`, which is not negative. It tells apart values that differ by a
/// millionth.
inline std::uint32_t radix_key(double value) {
  return static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(value) << 1U >> 33U);
}

/// Sorts by rising `key(item)`, a 32-bit whole number. Ties keep their order. Linear, and on millions of
/// items several times quicker than comparing.
template <typename Item, typename Key>
void radix_sort(std::vector<Item>& items, Key key) {
  constexpr unsigned digit_bits = 8;
  std::vector<std::pair<std::uint32_t, Item>> keyed;
  keyed.reserve(items.size());
  std::uint32_t varying = 0;
  for (const Item& item : items) {
    keyed.emplace_back(key(item), item);
    varying |= keyed.back().first ^ keyed.front().first;
  }
  std::vector<std::pair<std::uint32_t, Item>> sorted(keyed.size());
  for (unsigned shift = 0; shift < 32; shift += digit_bits) {
    const auto digit = [&](std::uint32_t bits) { return bits >> shift & ((1U << digit_bits) - 1); };
    if (digit(varying) == 0) continue;
    std::array<std::size_t, (1U << digit_bits) + 1> next{};
    for (const auto& entry : keyed) ++next[digit(entry.first) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const auto& entry : keyed) sorted[next[digit(entry.first)]++] = entry;
    keyed.swap(sorted);
  }
  std::ranges::transform(keyed, items.begin(), [](const auto& entry) { return entry.second; });
}

}  // namespace ptolemaic
