// Branch and cut for one piece, which keeps what a verifier needs to follow it.
//
// The open nodes of lowest bound are solved first, so the bound of an unfinished tree rises steadily. They
// are solved in rounds, side by side, and a round sees nothing of its own results until it has ended. So the
// tree is the same for any number of threads.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "solve/exact/node_solver.hpp"

namespace ptolemaic {

/// The share `index`, from 0, of `count` into which each tree is cut.
struct TreePart {
  std::size_t index = 0;
  std::size_t count = 1;
};

class Tree {
 public:
  /// The weights must be positive and `answer` valid. `root` bounds the whole piece, and its rows are the
  /// first LP.
  Tree(const Graph& graph, const std::vector<Whole>& weights, Flags answer, Multipliers root, TreePart part,
       std::uint64_t seed);
  Tree(const Tree&) = delete;
  Tree& operator=(const Tree&) = delete;

  /// Goes on from the tree of an earlier proof for this piece, which must have passed its check. A leaf is
  /// open again unless it meets the incumbent. Call it before `grow`, and not for a part.
  void resume(const ProofPiece& earlier);

  /// Takes a valid answer if it is lighter.
  void offer(const Flags& answer);

  /// Solves about `most_nodes` more, or fewer if the tree or the budget ends. Returns how many.
  std::size_t grow(std::size_t most_nodes, const Budget& budget, unsigned threads);

  [[nodiscard]] const Flags& incumbent() const { return incumbent_; }
  [[nodiscard]] bool is_done() const { return own_bound() >= primal_bound_; }

  /// For the whole piece, of which another part's share has only the root's bound.
  [[nodiscard]] Whole bound() const {
    return part_.count > 1 ? std::min(primal_bound_, nodes_[0].bound) : own_bound();
  }

  /// The lowest bound of an open node before rounding, over the weight of the answer.
  [[nodiscard]] double bound_ratio() const;

  /// About how many numbers the proof would hold.
  [[nodiscard]] std::size_t proof_size() const { return proof_size_; }

  /// From now on it keeps no multipliers, and cannot be written.
  void stop_recording();

  /// Gives `piece` its rows and nodes: all of the tree that the incumbent has not closed.
  void write(ProofPiece& piece) const;

 private:
  struct Node {
    std::uint32_t parent = none;
    std::uint32_t first_child = none;  ///< The second follows it.
    ProofNode steps;
    Multipliers multipliers;
    Whole bound;
    double level = 0;                        ///< The bound before rounding, over the first primal bound.
    std::shared_ptr<const WarmStart> start;  ///< Until it is solved.
  };

  /// By bound, then by level, then the newest first.
  struct Order {
    const std::deque<Node>* nodes;
    bool operator()(std::uint32_t a, std::uint32_t b) const;
  };

  [[nodiscard]] Whole own_bound() const {
    return open_.empty() ? primal_bound_ : std::min(primal_bound_, nodes_[*open_.begin()].bound);
  }
  [[nodiscard]] Fixings fixings_at(std::uint32_t index) const;
  std::uint32_t add_children(std::uint32_t index, const std::shared_ptr<const WarmStart>& start);
  void cut_into_parts();
  bool restore(std::uint32_t index, const ProofNode& steps, Multipliers multipliers);
  [[nodiscard]] bool needs_multipliers(const Node& parent) const;
  void take(std::uint32_t index, NodeOutcome outcome, const Whole& primal_bound_then);

  Graph graph_;
  const std::vector<Whole>& weights_;
  TreePart part_;
  std::uint64_t seed_;
  Flags incumbent_;
  Whole primal_bound_;
  Whole first_primal_bound_;

  std::deque<Node> nodes_;
  std::set<std::uint32_t, Order> open_{Order{&nodes_}};
  std::deque<SharedRow> cut_pool_;
  std::vector<std::unique_ptr<Cutter>> cutters_;
  std::size_t proof_size_ = 0;
  bool is_recording_ = true;
};

}  // namespace ptolemaic
