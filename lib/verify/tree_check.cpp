#include "verify/tree_check.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <utility>

#include "core/weights/wide.hpp"

namespace ptolemaic {
namespace {

enum class Fate : std::uint8_t { open, kept, deleted };

/// A node is not allowed to do what it does.
struct Misstep {
  std::string cause;
};

class TreeWalk {
 public:
  TreeWalk(const Graph& graph, const std::vector<Whole>& weights, const ProofPiece& piece, Effort& effort)
      : graph_(graph),
        weights_(weights),
        piece_(piece),
        effort_(effort),
        fates_(graph.size(), Fate::open),
        loads_(graph.size()) {}

  TreeBounds run() {
    bounds_.own.resize(piece_.nodes.size());
    bounds_.below.resize(piece_.nodes.size());
    for (std::size_t index = 0; index < piece_.nodes.size(); ++index) {
      try {
        if (index > 0 && path_.empty()) throw Misstep{"comes after the tree's last leaf"};
        visit(index);
      } catch (const Misstep& misstep) {
        return {fmt::format("nodes[{}] {}", index, misstep.cause)};
      }
    }
    if (piece_.nodes.empty() || !path_.empty()) return {"nodes ends before every branch has its leaves"};
    return std::move(bounds_);
  }

 private:
  /// A node whose children are being visited.
  struct Fork {
    std::size_t node;
    std::size_t fixed_count;          ///< Before the branch.
    std::optional<Whole> least = {};  ///< Of what has been bounded under it so far.
    bool is_second_child = false;
  };

  void fix(Vertex v, Fate fate) {
    if (fates_[v] != Fate::open) throw Misstep{fmt::format("fixes vertex {}, which is fixed already", v)};
    fates_[v] = fate;
    fixed_.push_back(v);
    if (fate == Fate::deleted) deleted_weight_ += weights_[v];
  }

  void undo_until(std::size_t count) {
    for (; fixed_.size() > count; fixed_.pop_back()) {
      if (std::exchange(fates_[fixed_.back()], Fate::open) == Fate::deleted)
        deleted_weight_ -= weights_[fixed_.back()];
    }
  }

  void spend(std::uint64_t steps) {
    if (!effort_.spend(steps)) throw Misstep{effort_.excess()};
  }

  void visit(std::size_t index) {
    const ProofNode& node = piece_.nodes[index];
    check_dominated(node.dominated);
    const Wide value = apply_multipliers(node);
    const auto bound_with = [&](Wide more) -> Whole {
      return deleted_weight_ + shifted_up(value + more, node.shift);
    };
    Whole& own = bounds_.own[index] = bound_with(0);
    if (!path_.empty()) own = std::max(own, bounds_.own[path_.back().node]);

    // Each fixing sets aside the answers that do otherwise. They pay the vertex's slack, or lose the credit
    // for its overload.
    std::optional<Whole> least;
    const auto slack = [&](Vertex v) { return shifted_down(weights_[v], node.shift) - loads_[v]; };
    for (const Vertex v : node.kept)
      lower(least,
            std::max<Whole>({own, bound_with(std::max<Wide>(0, slack(v))), deleted_weight_ + weights_[v]}));
    for (const Vertex v : node.deleted) lower(least, std::max(own, bound_with(std::max<Wide>(0, -slack(v)))));
    for (const Vertex v : node.kept) fix(v, Fate::kept);
    for (const Vertex v : node.deleted) fix(v, Fate::deleted);
    for (const Vertex v : std::exchange(loaded_, {})) loads_[v] = 0;

    if (node.branch == none) return leave(index, std::min(own, least.value_or(own)));
    path_.push_back({index, fixed_.size(), least});
    fix(node.branch, Fate::deleted);
  }

  static void lower(std::optional<Whole>& least, const Whole& bound) {
    if (!least || bound < *least) least = bound;
  }

  /// Goes up from a finished node to the next child that is due.
  void leave(std::size_t index, Whole bound) {
    for (bounds_.below[index] = bound; !path_.empty(); path_.pop_back()) {
      Fork& fork = path_.back();
      lower(fork.least, bound);
      undo_until(fork.fixed_count);
      if (!std::exchange(fork.is_second_child, true)) return fix(piece_.nodes[fork.node].branch, Fate::kept);
      bounds_.below[fork.node] = bound = fork.least.value_or(bound);
    }
  }

  /// The least weight of the open vertices that an answer deletes, in units of the multipliers. Leaves their
  /// loads.
  Wide apply_multipliers(const ProofNode& node) {
    Wide value = 0;
    for (std::size_t i = 0; i < node.rows.size(); ++i) {
      const Row& row = piece_.rows[node.rows[i]];
      spend(row.vertices.size());
      auto missing = static_cast<std::int64_t>(row.at_least);
      for (std::size_t k = 0; k < row.vertices.size(); ++k)
        missing -=
            fates_[row.vertices[k]] == Fate::deleted ? static_cast<std::int64_t>(row.coefficients[k]) : 0;
      if (missing <= 0 || node.multipliers[i] == 0) continue;
      value += Wide{node.multipliers[i]} * missing;
      for (std::size_t k = 0; k < row.vertices.size(); ++k) {
        const Vertex v = row.vertices[k];
        if (fates_[v] != Fate::open || row.coefficients[k] == 0) continue;
        if (loads_[v] == 0) loaded_.push_back(v);
        loads_[v] +=
            Wide{node.multipliers[i]} * std::min(missing, static_cast<std::int64_t>(row.coefficients[k]));
      }
    }
    for (const Vertex v : loaded_)
      value -= std::max<Wide>(0, loads_[v] - shifted_down(weights_[v], node.shift));
    return value;
  }

  /// The degrees once the deleted vertices are gone, and then again and again those with one neighbour or
  /// none. These get 0.
  [[nodiscard]] std::vector<std::uint32_t> degrees_on_cycles() const {
    std::vector<std::uint32_t> degrees(graph_.size());
    Vertices leaving;
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (fates_[v] == Fate::deleted || graph_.degree(v) < 2) {
        leaving.push_back(v);
      } else {
        degrees[v] = graph_.degree(v);
      }
    }
    for (std::size_t next = 0; next < leaving.size(); ++next) {
      for (const Vertex u : graph_.neighbours(leaving[next])) {
        if (degrees[u] == 0 || --degrees[u] > 1) continue;
        degrees[u] = 0;
        leaving.push_back(u);
      }
    }
    return degrees;
  }

  void check_dominated(const Vertices& dominated) {
    if (dominated.empty()) return;
    spend(graph_.size() + graph_.edge_count());
    for (const Vertex v : dominated) fix(v, Fate::kept);
    const std::vector<std::uint32_t> degrees = degrees_on_cycles();
    Vertices stand_in(graph_.size(), none);
    for (const Vertex v : dominated) {
      if (degrees[v] == 2 && stand_in[v] == none) find_stand_in(v, degrees, stand_in);
      if (degrees[v] != 0 && (stand_in[v] == none || weights_[stand_in[v]] > weights_[v]))
        throw Misstep{fmt::format("calls vertex {} dominated, which it is not", v)};
    }
  }

  /// Gives each vertex on the path of degree two through `start` the lightest open vertex of that path and
  /// its two ends.
  void find_stand_in(Vertex start, const std::vector<std::uint32_t>& degrees, Vertices& stand_in) const {
    Vertices path{start};
    Vertex lightest = none;
    stand_in[start] = start;
    for (std::size_t next = 0; next < path.size(); ++next) {
      for (const Vertex u : graph_.neighbours(path[next])) {
        if (degrees[u] > 0 && fates_[u] == Fate::open &&
            (lightest == none || weights_[u] < weights_[lightest]))
          lightest = u;
        if (degrees[u] == 2 && std::exchange(stand_in[u], start) == none) path.push_back(u);
      }
    }
    for (const Vertex v : path) stand_in[v] = lightest;
  }

  const Graph& graph_;
  const std::vector<Whole>& weights_;
  const ProofPiece& piece_;
  Effort& effort_;
  TreeBounds bounds_;
  std::vector<Fork> path_;
  std::vector<Fate> fates_;
  Vertices fixed_;
  Whole deleted_weight_;
  std::vector<Wide> loads_;
  Vertices loaded_;
};

}  // namespace

TreeBounds check_tree(const Graph& graph, const std::vector<Whole>& weights, const ProofPiece& piece,
                      Effort& effort) {
  return TreeWalk(graph, weights, piece, effort).run();
}

}  // namespace ptolemaic
