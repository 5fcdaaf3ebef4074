#include "lp/first_order/slices.hpp"

#include <algorithm>

namespace ptolemaic {

void Slices::append(std::span<const std::uint32_t> order, std::span<const std::uint32_t> lengths) {
  for (std::size_t first = 0; first < order.size(); first += slice_lanes) {
    std::uint32_t longest = 0;
    for (const std::uint32_t line : order.subspan(first, std::min(slice_lanes, order.size() - first))) {
      lines.push_back(line);
      longest = std::max(longest, lengths[line]);
    }
    starts.push_back(starts.back() + slice_lanes * longest);
  }
  lines.resize(slice_lanes * size(), static_cast<std::uint32_t>(lengths.size()));
}

}  // namespace ptolemaic
