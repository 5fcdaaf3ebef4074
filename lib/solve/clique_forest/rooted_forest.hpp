// Rooted trees whose links keep changing, with shortcuts for the long way to the root.
//
// On a large graph with no thin cut, a kept tree is thousands of nodes deep, and each step up waits for
// memory. So one node in `spacing`, by its number, is a landmark, which remembers the next landmark above it:
//
//     o--o--[L]--o--o--o--[M]--o--(root)          L has a shortcut to M, and the nodes on the way name M
//             '------------^                      as their `guard`.
//
// Changing a link tells the node's guard, which voids all the shortcuts that end there. They are walked again
// when they are next needed. So a change costs O(1), and most of a long climb stays in the cache.
#pragma once

#include <cstdint>
#include <vector>

#include "core/graph/graph.hpp"

namespace ptolemaic {

class RootedForest {
 public:
  using Index = std::uint32_t;
  static constexpr Index spacing = 16;

  [[nodiscard]] static bool is_landmark(Index node) { return node % spacing == 0; }

  /// Adds a root, with the next number.
  void add_node() {
    if (is_landmark(links_.size())) landmarks_.emplace_back();
    links_.emplace_back();
  }

  /// `none` for a root.
  [[nodiscard]] Index up(Index node) const { return links_[node].up; }
  void prefetch(Index node) const { __builtin_prefetch(&links_[node]); }

  void set_up(Index node, Index up) {
    links_[node].up = up;
    ++landmarks_[links_[node].guard / spacing].changes;
  }

  /// The first landmark strictly above `node`, or `none`. Adds the steps that it took to `steps`.
  Index landmark_above(Index node, std::size_t& steps) {
    ++steps;
    Landmark* const own = is_landmark(node) ? &landmarks_[node / spacing] : nullptr;
    if (own != nullptr && own->next != none &&
        landmarks_[own->next / spacing].changes == own->changes_of_next)
      return own->next;
    Index next = up(node);
    for (; next != none && !is_landmark(next); next = up(next)) ++steps;
    if (own == nullptr || next == none) return next;
    for (Index passed = node; passed != next; passed = up(passed)) links_[passed].guard = next;
    own->next = next;
    own->changes_of_next = landmarks_[next / spacing].changes;
    return next;
  }

 private:
  struct Link {
    Index up = none;
    Index guard = 0;  ///< Where the last shortcut that was made over this link ends.
  };
  struct Landmark {
    Index next = none;
    std::uint64_t changes_of_next = 0;  ///< When the shortcut was made.
    std::uint64_t changes = 0;
  };

  std::vector<Link> links_;
  std::vector<Landmark> landmarks_;
};

}  // namespace ptolemaic
