#include "solve/enumeration/ptolemaic_masks.hpp"

namespace ptolemaic {

bool PtolemaicMasks::fits(Mask kept, Links<Mask> neighbours) const {
  const Mask near = neighbours.all & kept;
  if (!several(near)) return true;
  if (!fits_locally(kept, near)) return false;
  for (Mask rest = near; several(rest);) {
    const unsigned first = lowest(rest);
    if ((rest &= ~component_of(first, near)) != 0 && (reached_from(first, kept) & rest) != 0) return false;
  }
  return true;
}

PtolemaicMasks::Mask PtolemaicMasks::forest_links(unsigned v) const {
  Mask links = 0;
  for (Mask rest = around(v); rest != 0; rest &= ~component_of(lowest(rest), rest)) links |= rest & -rest;
  return links;
}

PtolemaicMasks::Mask PtolemaicMasks::barred(Mask kept, unsigned v, Mask candidates,
                                            std::uint64_t& steps) const {
  Mask barred = 0;
  Mask touching = 0;
  Mask doubtful = 0;
  for (Mask hooks = around(v) & kept; hooks != 0;) {
    const Mask reached = reached_from(lowest(hooks), kept);
    const Mask own_hooks = hooks & (reached | bit<Mask>(lowest(hooks)));
    Mask beside_hooks = 0;
    for (Mask rest = own_hooks; rest != 0; rest &= rest - 1) beside_hooks |= around(lowest(rest));
    barred |= (reached & touching & ~around(v)) | (reached & around(v) & ~beside_hooks);
    doubtful |= several(own_hooks) ? beside_hooks : beside_hooks & around(v);
    touching |= reached;
    hooks &= ~own_hooks;
  }
  kept = (kept & (touching | around(v))) | bit<Mask>(v);
  for (doubtful &= candidates & ~barred; doubtful != 0; doubtful &= doubtful - 1) {
    const Mask near = around(lowest(doubtful)) & kept;
    if (several(near) && (++steps, !fits_locally(kept, near))) barred |= doubtful & -doubtful;
  }
  return barred & candidates;
}

/// There is no C4 or gem with a vertex whose neighbours are `near` if adjacent ones among these are nested,
/// and each vertex further out sees only twins among them.
bool PtolemaicMasks::fits_locally(Mask kept, Mask near) const {
  const auto closed = [&](unsigned a) { return (around(a) & near) | bit<Mask>(a); };
  Mask outside_so_far = 0;
  for (Mask rest = near; rest != 0;) {
    const unsigned a = lowest(rest);
    const Mask of_a = closed(a);
    Mask twins = bit<Mask>(a);
    Mask sees_any = around(a);
    Mask sees_all = around(a);
    for (Mask others = around(a) & rest; others != 0; others &= others - 1) {
      const unsigned b = lowest(others);
      const Mask of_b = closed(b);
      if (of_a == of_b) {
        twins |= bit<Mask>(b);
        sees_any |= around(b);
        sees_all &= around(b);
      } else if ((of_a & ~of_b) != 0 && (of_b & ~of_a) != 0) {
        return false;
      }
    }
    const Mask outside = sees_any & kept & ~near;
    if ((outside & outside_so_far) != 0 || !see_alike(outside, outside & ~sees_all, twins)) return false;
    outside_so_far |= outside;
    rest &= ~twins;
  }
  return true;
}

/// Whether adjacent vertices of `outside` see the same of the `twins`. Only the `partial` ones miss any.
bool PtolemaicMasks::see_alike(Mask outside, Mask partial, Mask twins) const {
  for (; partial != 0; partial &= partial - 1) {
    const Mask own = around(lowest(partial));
    for (Mask others = own & outside; others != 0; others &= others - 1) {
      if (((around(lowest(others)) ^ own) & twins) != 0) return false;
    }
    outside &= ~(partial & -partial);
  }
  return true;
}

}  // namespace ptolemaic
