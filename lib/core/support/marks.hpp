#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace ptolemaic {

/// A set of small integers that empties in constant time.
class Marks {
 public:
  explicit Marks(std::size_t size) : stamps_(size, 0) {}

  void clear() {
    if (++now_ != 0) return;
    std::fill(stamps_.begin(), stamps_.end(), 0);
    now_ = 1;
  }
  template <typename Range>
  void assign(const Range& items) {
    clear();
    for (const auto item : items) add(item);
  }
  void add(std::size_t item) { stamps_[item] = now_; }
  void remove(std::size_t item) { stamps_[item] = 0; }
  [[nodiscard]] bool has(std::size_t item) const { return stamps_[item] == now_; }

 private:
  std::vector<std::uint32_t> stamps_;
  std::uint32_t now_ = 1;
};

}  // namespace ptolemaic
