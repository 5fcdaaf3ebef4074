#include "solve/exact/tree.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "core/graph/connectivity.hpp"
#include "core/support/parallel.hpp"

namespace ptolemaic {
namespace {

/// Enough to keep a few dozen threads busy. The tree hardly grows by it, since all open nodes must be solved
/// unless a lighter answer turns up.
constexpr std::size_t nodes_per_round = 64;

/// Rows kept for other subtrees, beside one for each vertex. Every round of cuts reads them all.
constexpr std::size_t cut_pool_size = 2000;

/// Subtrees for each part. Their sizes differ widely, and more of them even that out.
constexpr std::size_t subtrees_per_part = 16;

/// About how a subtree divides at a vertex of high degree: most of the work lies where that is deleted.
constexpr double share_if_deleted = 0.7;

/// The same graph with 1, 2, ... in the order of the weights, which doubles can compare whatever their size.
Graph with_ranks(const Graph& graph, const std::vector<Whole>& weights) {
  Vertices order = first_vertices(graph.size());
  std::ranges::sort(order, [&](Vertex a, Vertex b) { return weights[a] < weights[b]; });
  std::vector<double> ranks(graph.size(), 1);
  for (std::size_t i = 1; i < order.size(); ++i)
    ranks[order[i]] = ranks[order[i - 1]] + (weights[order[i]] > weights[order[i - 1]] ? 1 : 0);
  return graph.with_weights(std::move(ranks));
}

double ratio(const Whole& a, const Whole& b) {
  return scaled_double(a, bit_length(b)) / scaled_double(b, bit_length(b));
}

std::shared_ptr<const WarmStart> start_from(const Multipliers& multipliers, const Graph& graph) {
  return std::make_shared<const WarmStart>(
      WarmStart{.rows = multipliers.rows, .vertex_statuses = std::vector<NodeLp::Status>(graph.size())});
}

}  // namespace

bool Tree::Order::operator()(std::uint32_t a, std::uint32_t b) const {
  const Node& first = (*nodes)[a];
  const Node& second = (*nodes)[b];
  const int side = cmp(first.bound, second.bound);
  return side != 0 ? side < 0 : std::pair(first.level, b) < std::pair(second.level, a);
}

Tree::Tree(const Graph& graph, const std::vector<Whole>& weights, Flags answer, Multipliers root,
           TreePart part, std::uint64_t seed)
    : graph_(with_ranks(graph, weights)),
      weights_(weights),
      part_(part),
      seed_(seed),
      incumbent_(std::move(answer)),
      primal_bound_(total_of(weights, incumbent_)),
      first_primal_bound_(primal_bound_),
      nodes_(1) {
  const NodeBound bound(weights, fixings_at(0), root);
  Node& node = nodes_[0];
  node.bound = bound.value();
  node.level = bound.share_of(primal_bound_);
  node.start = start_from(root, graph);
  node.multipliers = std::move(root);
  if (part.count > 1) {
    cut_into_parts();
  } else {
    open_.insert(0);
  }
}

/// Splits the largest subtree at its vertex of highest degree, again and again, and deals them out by size.
/// It looks at nothing but the graph.
void Tree::cut_into_parts() {
  std::set<std::pair<double, std::uint32_t>> subtrees{{-1, 0}};
  while (subtrees.size() < subtrees_per_part * part_.count) {
    const auto [size, index] = *subtrees.begin();
    const Fixings fixings = fixings_at(index);
    Flags present = flagged(graph_.size(), listed(fixings.deleted, false));
    const std::vector<std::uint32_t> degrees = peel_to_cycles(graph_, present);
    Vertices open = listed(present);
    std::erase_if(open, [&](Vertex v) { return fixings.kept[v]; });
    if (open.empty()) break;
    nodes_[index].steps.branch = std::ranges::max(open, {}, [&](Vertex v) { return degrees[v]; });
    const std::uint32_t child = add_children(index, nodes_[index].start);
    subtrees.erase(subtrees.begin());
    subtrees.insert({{size * share_if_deleted, child}, {size * (1 - share_if_deleted), child + 1}});
  }
  std::size_t dealt = 0;
  for (const auto& [size, index] : subtrees) {
    if (dealt++ % part_.count == part_.index) open_.insert(index);
  }
}

void Tree::resume(const ProofPiece& earlier) {
  const std::vector<SharedRow> rows = shared_rows(earlier);
  open_.clear();
  std::vector<std::uint32_t> due{0};  // `none` for a node of a subtree that is given up.
  for (const ProofNode& steps : earlier.nodes) {
    const std::uint32_t index = due.back();
    due.pop_back();
    if (index != none && restore(index, steps, multipliers_of(steps, rows))) {
      const std::uint32_t child = add_children(index, std::exchange(nodes_[index].start, nullptr));
      due.insert(due.end(), {child + 1, child});
    } else if (steps.branch != none) {
      due.insert(due.end(), 2, none);
    }
  }
  for (const SharedRow& row : rows) proof_size_ += row->vertices.size();
}

/// True if the node keeps its children. It does not if its fixings were made for a lighter incumbent.
bool Tree::restore(std::uint32_t index, const ProofNode& steps, Multipliers multipliers) {
  Node& node = nodes_[index];
  Fixings fixings = fixings_at(index);
  const Fixings inherited = fixings;
  for (const Vertex v : steps.dominated) fixings.kept[v] = 1;
  const NodeBound bound(weights_, fixings, multipliers);
  const bool is_closed = std::max(node.bound, bound.value()) >= primal_bound_;
  const bool branches = !is_closed && steps.branch != none && std::ranges::all_of(steps.kept, [&](Vertex v) {
    return bound.if_deleted(v) >= primal_bound_;
  }) && std::ranges::all_of(steps.deleted, [&](Vertex v) { return bound.if_kept(v) >= primal_bound_; });
  if (branches)
    node.steps = {
        .dominated = steps.dominated, .kept = steps.kept, .deleted = steps.deleted, .branch = steps.branch};
  if (is_closed) node.steps.dominated = steps.dominated;

  // An open leaf will find its dominated vertices afresh, so its bound must not rest on these.
  const NodeBound own = branches || is_closed ? bound : NodeBound(weights_, inherited, multipliers);
  node.bound = std::max(node.bound, own.value());
  node.level = std::max(node.level, own.share_of(primal_bound_));
  if (!multipliers.rows.empty()) node.start = start_from(multipliers, graph_);
  proof_size_ += 10 + 2 * multipliers.rows.size();
  node.multipliers = std::move(multipliers);
  if (is_closed) node.start.reset();
  if (!is_closed && !branches) open_.insert(index);
  return branches;
}

std::uint32_t Tree::add_children(std::uint32_t index, const std::shared_ptr<const WarmStart>& start) {
  Node& parent = nodes_[index];
  parent.first_child = static_cast<std::uint32_t>(nodes_.size());
  nodes_.insert(nodes_.end(), 2,
                {.parent = index, .bound = parent.bound, .level = parent.level, .start = start});
  return parent.first_child;
}

/// What the node's ancestors have fixed.
Fixings Tree::fixings_at(std::uint32_t index) const {
  Fixings fixings{Flags(graph_.size()), Flags(graph_.size())};
  for (; nodes_[index].parent != none; index = nodes_[index].parent) {
    const Node& parent = nodes_[nodes_[index].parent];
    (index == parent.first_child ? fixings.deleted : fixings.kept)[parent.steps.branch] = 1;
    for (const Vertex v : parent.steps.dominated) fixings.kept[v] = 1;
    for (const Vertex v : parent.steps.kept) fixings.kept[v] = 1;
    for (const Vertex v : parent.steps.deleted) fixings.deleted[v] = 1;
  }
  return fixings;
}

void Tree::offer(const Flags& answer) {
  const Whole weight = total_of(weights_, answer);
  if (weight >= primal_bound_) return;
  primal_bound_ = weight;
  incumbent_ = answer;
}

std::size_t Tree::grow(std::size_t most_nodes, const Budget& budget, unsigned threads) {
  cutters_.resize(std::max<std::size_t>(cutters_.size(), threads));
  std::size_t solved = 0;
  while (solved < most_nodes && !is_done() && !budget.spent()) {
    // A node of a higher bound than the lowest may never be needed, so only a few of those go along.
    std::vector<std::uint32_t> round;
    for (auto next = open_.begin();
         next != open_.end() && round.size() < std::min(nodes_per_round, 1 + open_.size() / 2) &&
         nodes_[*next].bound < primal_bound_;
         ++next)
      round.push_back(*next);

    const Whole primal_bound = primal_bound_;
    const std::vector<SharedRow> cut_pool(cut_pool_.begin(), cut_pool_.end());
    const NodeContext context{.graph = graph_,
                              .weights = weights_,
                              .primal_bound = primal_bound,
                              .cut_pool = cut_pool,
                              .budget = budget};
    std::vector<std::optional<NodeOutcome>> outcomes(round.size());
    parallel_for(round.size(), threads, [&](std::size_t i, unsigned worker) {
      if (budget.spent()) return;
      if (!cutters_[worker]) cutters_[worker] = std::make_unique<Cutter>(graph_);
      outcomes[i] = solve_node(context, *cutters_[worker], fixings_at(round[i]), *nodes_[round[i]].start,
                               seed_for(seed_, round[i]));
    });
    for (std::size_t i = 0; i < round.size(); ++i) {
      if (std::optional<NodeOutcome>& outcome = outcomes[i])
        take(round[i], std::move(*outcome), primal_bound);
    }
    solved += round.size();
  }
  return solved;
}

void Tree::take(std::uint32_t index, NodeOutcome outcome, const Whole& primal_bound_then) {
  open_.erase(index);
  Node& node = nodes_[index];
  const double level = outcome.share * ratio(primal_bound_then, first_primal_bound_);
  if (!outcome.answer.empty()) offer(outcome.answer);

  node.start.reset();
  if (!node.multipliers.rows.empty() && outcome.bound < node.bound) {
    outcome.steps.kept = outcome.steps.deleted = {};  // The first multipliers stay, and do not justify these.
  } else if (is_recording_) {
    node.multipliers = std::move(outcome.multipliers);
  }
  node.steps = std::move(outcome.steps);
  node.bound = std::max(node.bound, outcome.bound);
  node.level = std::max(node.level, level);

  proof_size_ += 10 + 2 * node.multipliers.rows.size();
  for (SharedRow& cut : outcome.useful_cuts) {
    proof_size_ += cut->vertices.size();
    cut_pool_.push_back(std::move(cut));
    if (cut_pool_.size() > cut_pool_size + graph_.size()) cut_pool_.pop_front();
  }
  if (node.steps.branch == none) return;
  const std::uint32_t child =
      add_children(index, std::make_shared<const WarmStart>(std::move(outcome.warm_start)));
  open_.insert({child, child + 1});
}

double Tree::bound_ratio() const {
  return is_done() ? 1 : nodes_[*open_.begin()].level / ratio(primal_bound_, first_primal_bound_);
}

void Tree::stop_recording() {
  is_recording_ = false;
  for (Node& node : nodes_) node.multipliers = {};
}

/// Between the root and the leaves, multipliers are needed for what they fix. In an unfinished tree they also
/// bound the open leaves, and are where those will start.
bool Tree::needs_multipliers(const Node& parent) const {
  if (parent.parent == none || !parent.steps.kept.empty() || !parent.steps.deleted.empty()) return true;
  return !is_done() && (parent.bound > nodes_[parent.parent].bound || nodes_[parent.first_child].start ||
                        nodes_[parent.first_child + 1].start);
}

void Tree::write(ProofPiece& piece) const {
  std::unordered_map<const Row*, std::uint32_t> numbers;
  piece.rows.clear();
  piece.nodes.clear();
  for (std::vector<std::uint32_t> due{0}; !due.empty();) {
    const Node& node = nodes_[due.back()];
    due.pop_back();
    const bool is_leaf = node.first_child == none || node.bound >= primal_bound_;
    ProofNode& written = piece.nodes.emplace_back(is_leaf ? ProofNode{node.steps.dominated} : node.steps);
    if (!is_leaf) due.insert(due.end(), {node.first_child + 1, node.first_child});
    if (!is_leaf && !needs_multipliers(node)) continue;
    written.multipliers = node.multipliers.values;
    written.shift = node.multipliers.shift;
    for (const SharedRow& row : node.multipliers.rows) {
      const auto [entry, is_new] = numbers.try_emplace(row.get(), piece.rows.size());
      if (is_new) piece.rows.push_back(*row);
      written.rows.push_back(entry->second);
    }
  }
}

}  // namespace ptolemaic
