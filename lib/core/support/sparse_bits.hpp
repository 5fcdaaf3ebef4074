#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace ptolemaic {

/// A set of small integers, as the words of a bit set that are not 0. It is no larger than a list, and up to
/// 64 times quicker to compare.
class SparseBits {
 public:
  [[nodiscard]] bool empty() const { return words_.empty(); }
  void clear() { words_.clear(); }

  /// `item` must exceed all the others.
  void append(std::uint32_t item) {
    if (empty() || words_.back().index != item / word_bits)
      words_.push_back({.index = item / word_bits, .bits = 0});
    words_.back().bits |= std::uint64_t{1} << item % word_bits;
  }

  /// Calls `visit` for each item that is not in `other`, in rising order, for as long as it returns true.
  template <typename Visit>
  void for_each_outside(const SparseBits& other, Visit visit) const {
    auto theirs = other.words_.begin();
    for (auto [index, bits] : words_) {
      while (theirs != other.words_.end() && theirs->index < index) ++theirs;
      if (theirs != other.words_.end() && theirs->index == index) bits &= ~theirs->bits;
      for (; bits != 0; bits &= bits - 1) {
        if (!visit(index * word_bits + static_cast<std::uint32_t>(std::countr_zero(bits)))) return;
      }
    }
  }

  template <typename Visit>
  void for_each(Visit visit) const {
    for_each_outside(SparseBits(), visit);
  }

 private:
  static constexpr std::uint32_t word_bits = 64;

  struct Word {
    std::uint32_t index;
    std::uint64_t bits;
  };
  std::vector<Word> words_;
};

}  // namespace ptolemaic
