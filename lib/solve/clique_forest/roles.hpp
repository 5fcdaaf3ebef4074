// How a new vertex v can lie against the cliques of the kept graph. fitting.hpp finds the cheapest way.
//
// The idea. With v, the cliques that contain it lie above one least clique, and the diagram is a forest only
// if that is joined to each old tree once. So v fits exactly when it attaches to each tree at one clique, in
// one of the two ways of CliqueForest::Attachment:
//
//              containing        apart                           apart
//                |      |        |                                 |
//          covered      +--WHOLE-+                           +--PARTIAL--+
//                            |                               |           |
//                         covered                         covered      apart
//
// Larger cliques are drawn higher. Going outwards from the attachment, each clique's role limits the next:
//
//     role          v is adjacent to          a smaller clique is    a larger clique is
//     whole         all of the clique         covered                apart or containing
//     partial       any of the members        apart or covered       apart
//     apart         none of the members       apart                  apart
//     covered       all of the clique         covered                apart
//     containing    all of the clique         covered                containing
//     emptied       nothing: all must leave   emptied                in a tree of its own now, so anything
//
// Any smaller clique may be emptied instead. A role has a price: the weight of the vertices that contradict
// it, which are evicted. Neighbours contradict `apart`, and non-neighbours `covered`.
//
// That table runs outwards from the attachment, but the dynamic programme runs towards the root, and does not
// know yet where the attachment is. So the three roles that can lie between it and the root each have a
// second form, "led", which says that the attachment lies behind, among the spots already priced. The spot
// through which it is reached is the leader. The rules below are the same table, as seen on that way.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>

namespace ptolemaic::roles {

/// Of two roles of equal cost, the earlier is chosen.
enum Role : std::uint8_t {
  apart,       ///< No member is a neighbour.
  covered,     ///< The whole clique is adjacent to the vertex.
  containing,  ///< The clique gains the vertex, and so do all larger ones.
  apart_led,
  covered_led,
  containing_led,
  whole,    ///< The vertex attaches here, to all of the clique.
  partial,  ///< The vertex attaches here, to a part of the clique.
  emptied,  ///< The whole clique leaves, which splits the tree.
  role_count
};

inline constexpr std::array<Role, 3> led_roles{apart_led, covered_led, containing_led};
constexpr bool is_led(Role role) { return role >= apart_led && role <= containing_led; }
constexpr Role unled(Role role) { return is_led(role) ? static_cast<Role>(role - apart_led) : role; }

/// A bit for each role.
using RoleSet = unsigned;

constexpr RoleSet one_of(std::initializer_list<Role> roles) {
  RoleSet set = 0;
  for (const Role role : roles) set |= 1U << role;
  return set;
}

/// For the top of a tree. With no attachment beyond it, the other two roles are not open.
inline constexpr RoleSet free_roles =
    one_of({apart, apart_led, covered_led, containing_led, whole, partial, emptied});

// Each of these gives the roles that a spot may have, if the next one towards the root has the role `next`.
// For a led role that is so for the leader. The other spots go by its unled form.

constexpr RoleSet below_larger_clique(Role next) {
  switch (next) {
    case apart: return one_of({apart, emptied});
    case partial: return one_of({apart, covered, emptied});
    case emptied: return one_of({emptied});
    case apart_led: return one_of({apart_led, covered_led, whole, partial});
    case covered_led: return 0;
    case containing_led: return one_of({containing_led, whole});
    default: return one_of({covered, emptied});
  }
}

constexpr RoleSet above_smaller_clique(Role next) {
  switch (next) {
    case containing: return one_of({containing});
    case whole: return one_of({apart, containing});
    case emptied: return free_roles;
    case apart_led: return one_of({apart_led, partial});
    case covered_led: return one_of({covered_led, containing_led, whole, partial});
    case containing_led: return 0;
    default: return one_of({apart});
  }
}

/// A spot that does not lead may instead pay for the tie's separator, and is then free.
constexpr RoleSet across_distant_tie(Role next) {
  switch (next) {
    case emptied: return free_roles;
    case apart_led: return one_of({apart_led, covered_led, containing_led, whole, partial});
    case covered_led:
    case containing_led: return 0;
    default: return one_of({apart, emptied});
  }
}

}  // namespace ptolemaic::roles
