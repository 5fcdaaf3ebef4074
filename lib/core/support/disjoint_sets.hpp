#pragma once

#include <boost/pending/disjoint_sets.hpp>
#include <boost/property_map/property_map.hpp>
#include <cstdint>
#include <numeric>
#include <vector>

namespace ptolemaic {

/// Boost's disjoint sets over 0..size-1, with 32-bit storage.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t size) : rank_(size, 0), parent_(size) {
    std::iota(parent_.begin(), parent_.end(), 0U);
  }

  std::uint32_t find(std::uint32_t item) { return view().find_set(item); }

  /// Asks the memory for an item ahead of its use.
  [[gnu::always_inline]] void prefetch(std::uint32_t item) const { __builtin_prefetch(&parent_[item]); }

  /// False if the two were together already.
  bool join(std::uint32_t a, std::uint32_t b) {
    a = find(a);
    b = find(b);
    if (a != b) view().link(a, b);
    return a != b;
  }

 private:
  template <typename T>
  using Map = boost::iterator_property_map<T*, boost::identity_property_map>;

  boost::disjoint_sets<Map<std::uint8_t>, Map<std::uint32_t>, boost::find_with_path_halving> view() {
    return {Map<std::uint8_t>(rank_.data()), Map<std::uint32_t>(parent_.data())};
  }

  std::vector<std::uint8_t> rank_;
  std::vector<std::uint32_t> parent_;
};

}  // namespace ptolemaic
