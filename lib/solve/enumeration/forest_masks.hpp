#pragma once

#include <cstdint>

#include "solve/enumeration/masks.hpp"

namespace ptolemaic {

/// As PtolemaicMasks, for forests: a vertex fits if it has at most one edge into each tree. There must be no
/// loop.
template <typename Mask>
class ForestMasks : public MaskGraph<Mask> {
  using Base = MaskGraph<Mask>;

 public:
  void push(unsigned v, Links<Mask> neighbours) {
    Base::push(v, neighbours);
    doubled_.push(v, {neighbours.doubled});
  }
  void pop(unsigned v) {
    Base::pop(v);
    doubled_.pop(v);
  }

  [[nodiscard]] bool fits(Mask kept, Links<Mask> neighbours) const {
    if ((neighbours.doubled & kept) != 0) return false;
    for (Mask rest = neighbours.all & kept; several(rest); rest &= rest - 1) {
      if ((Base::reached_from(lowest(rest), kept) & rest & (rest - 1)) != 0) return false;
    }
    return true;
  }

  [[nodiscard]] Mask forest_links(unsigned v) const { return Base::around(v); }

  [[nodiscard]] Mask barred(Mask kept, unsigned v, Mask candidates, std::uint64_t& /*steps*/) const {
    Mask once = Base::around(v);
    Mask twice = doubled_.around(v);
    for (Mask fresh = once & kept; fresh != 0; fresh = once & kept) {
      for (kept &= ~fresh; fresh != 0; fresh &= fresh - 1) {
        const unsigned u = lowest(fresh);
        twice |= doubled_.around(u) | (once & Base::around(u));
        once |= Base::around(u);
      }
    }
    return twice & candidates;
  }

 private:
  Base doubled_;
};

}  // namespace ptolemaic
