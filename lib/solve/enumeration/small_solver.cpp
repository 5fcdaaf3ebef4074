#include "solve/enumeration/small_solver.hpp"

#include <bit>

namespace ptolemaic {
namespace {

using Mask = SmallSolver::Mask;

unsigned lowest(Mask set) { return static_cast<unsigned>(std::countr_zero(set)); }
unsigned highest(Mask set) { return static_cast<unsigned>(std::bit_width(set)) - 1; }
bool several(Mask set) { return (set & (set - 1)) != 0; }
Mask first_bits(std::size_t count) { return count == 0 ? 0 : ~Mask{0} >> (SmallSolver::capacity - count); }

}  // namespace

bool SmallSolver::add(Mask neighbours, double weight, std::uint64_t step_limit) {
  const auto v = static_cast<unsigned>(size_++);
  around_[v] = neighbours;
  weight_[v] = weight;
  for (Mask rest = neighbours; rest != 0; rest &= rest - 1) around_[lowest(rest)] |= bit(v);
  const bool free = fits(first_bits(v) & ~deleted_[v], neighbours);
  optimum_[size_] = free ? optimum_[v] : optimum_[v] + weight;
  deleted_[size_] = free ? deleted_[v] : deleted_[v] | bit(v);
  if (free) return true;
  step_limit_ = step_limit;
  extend(bit(v), first_bits(v), v, 0);
  if (steps_ <= step_limit) return true;
  pop();
  return false;
}

void SmallSolver::hold(std::span<const Mask> neighbours) {
  for (std::size_t v = 0; v < neighbours.size(); ++v) around_[v] = neighbours[v] & ~bit(v);
}

void SmallSolver::pop() {
  --size_;
  for (Mask rest = around_[size_]; rest != 0; rest &= rest - 1) around_[lowest(rest)] &= ~bit(size_);
}

/// Tries each way to go on from `kept`, whose lowest vertex is `newest`. `cost` is the weight deleted
/// above `newest`. Sums only grow, so a huge weight never hides a small one.
void SmallSolver::extend(Mask kept, Mask candidates, unsigned newest, double cost) {
  const Mask component = component_of(newest, kept);
  double& best = optimum_[size_];
  const Mask below = first_bits(newest);
  double barred = weight_of(below & ~candidates);
  for (Mask rest = candidates; rest != 0; rest &= rest - 1) {
    const unsigned v = lowest(rest);
    if (!several(around_[v] & component)) continue;
    ++steps_;
    if (fits(component, around_[v])) continue;
    candidates &= ~bit(v);
    barred += weight_[v];
    if (cost + barred >= best) return;
  }
  ++steps_;
  for (unsigned left = newest; left-- > 0;) {
    if (cost + optimum_[left + 1] >= best || steps_ > step_limit_) return;
    if ((candidates & bit(left)) != 0) {
      if (cost + weight_of(first_bits(left) & ~candidates) >= best) return;
      candidates &= ~bit(left);
      extend(kept | bit(left), candidates, left, cost);
      if (best <= optimum_[size_ - 1]) return;
    }
    cost += weight_[left];
  }
  if (cost >= best) return;
  best = cost;
  deleted_[size_] = first_bits(size_) & ~kept;
}

SmallSolver::Mask SmallSolver::kept() const { return first_bits(size_) & ~deleted(); }

bool SmallSolver::fits(Mask kept, Mask neighbours) const {
  const Mask near = neighbours & kept;
  const Mask far = kept & ~near;
  Mask touching = 0;
  for (Mask rest = near; rest != 0; rest &= rest - 1) {
    const unsigned a = lowest(rest);
    const Mask of_a = (around_[a] & near) | bit(a);
    for (Mask others = around_[a] & rest; others != 0; others &= others - 1) {
      const unsigned b = lowest(others);
      const Mask of_b = (around_[b] & near) | bit(b);
      if (of_a == of_b) continue;
      // Adjacent neighbours that are not twins must be nested, and share nobody further out.
      if (((of_a & ~of_b) != 0 && (of_b & ~of_a) != 0) || (around_[a] & around_[b] & far) != 0) return false;
    }
    touching |= around_[a] & far;
  }
  // Each component further out must see one clique of neighbours, whole or not at all from each vertex.
  while (touching != 0) {
    const unsigned x = lowest(touching);
    const Mask seen = around_[x] & near;
    if ((seen & ~around_[highest(seen)]) != bit(highest(seen))) return false;
    if (!several(touching)) break;
    const Mask together = component_of(x, far) & touching;
    for (Mask rest = together; rest != 0; rest &= rest - 1) {
      if ((around_[lowest(rest)] & near) != seen) return false;
    }
    touching &= ~together;
  }
  return true;
}

SmallSolver::Mask SmallSolver::component_of(unsigned v, Mask within) const {
  Mask reached = bit(v);
  for (Mask pending = reached; pending != 0;) {
    const Mask fresh = around_[lowest(pending)] & within & ~reached;
    pending = (pending & (pending - 1)) | fresh;
    reached |= fresh;
  }
  return reached;
}

double SmallSolver::weight_of(Mask set) const {
  double total = 0;
  for (; set != 0; set &= set - 1) total += weight_[lowest(set)];
  return total;
}

Vertices dense_first_order(const Graph& graph) {
  Vertices order = first_vertices(graph.size());
  std::vector<std::uint32_t> earlier(graph.size());
  for (auto next = order.begin(); next != order.end(); ++next) {
    std::iter_swap(next, std::ranges::max_element(next, order.end(), {}, [&](Vertex v) {
                     return std::pair(earlier[v], graph.degree(v));
                   }));
    for (const Vertex u : graph.neighbours(*next)) ++earlier[u];
  }
  return order;
}

std::optional<Flags> solve_small(const Graph& graph, std::uint64_t step_limit) {
  if (graph.size() > SmallSolver::capacity) return std::nullopt;
  return solve_small(graph, dense_first_order(graph), step_limit);
}

std::optional<Flags> solve_small(const Graph& graph, const Vertices& order, std::uint64_t step_limit) {
  SmallSolver solver;
  std::array<Mask, SmallSolver::capacity> earlier{};
  for (const Vertex v : order) {
    for (const Vertex u : graph.neighbours(v)) earlier[u] |= SmallSolver::bit(solver.size());
    if (!solver.add(earlier[v], graph.weight(v), step_limit)) return std::nullopt;
  }
  Flags deleted(graph.size());
  for (Mask rest = solver.deleted(); rest != 0; rest &= rest - 1) deleted[order[lowest(rest)]] = 1;
  return deleted;
}

}  // namespace ptolemaic
