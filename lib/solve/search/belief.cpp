#include "solve/search/belief.hpp"

namespace ptolemaic {
namespace {

/// The x of belief.hpp, for a typical weight of 1. On random graphs 8 and 20 are up to 0.15% heavier.
constexpr double inverse_temperature = 14;
/// Sweeps before the first deletion, in which the messages forget how they began.
constexpr int opening_sweeps = 3;
/// The share of the vertices that a step deletes when time has run out. Larger steps would save little, and
/// lose much.
constexpr double hasty_share = 1 / least_belief_sweeps;
/// A vertex of higher degree hardly notices the loss of one neighbour. Without this limit a dense graph would
/// lose just one vertex in a step.
constexpr std::uint32_t most_degree_to_disturb = 64;
/// Limits that keep products and differences within a double's range and precision.
constexpr double most_exponent = 200;
constexpr double least_product = 1e-150;
constexpr double least_a = 1e-20;
constexpr double most_b = 1e12;

/// A typical weight among the vertices that might be deleted. Heavy ones, which would swamp a mean, seldom
/// are.
double typical_weight(const Graph& graph) {
  std::vector<double> weights = graph.weights();
  std::erase_if(weights, [](double weight) { return weight == 0 || weight == infinity; });
  if (weights.empty()) return 1;
  const auto quartile = weights.begin() + std::ssize(weights) / 4;
  std::ranges::nth_element(weights, quartile);
  return std::min(2 * *quartile,
                  std::accumulate(weights.begin(), weights.end(), 0.0) / static_cast<double>(weights.size()));
}

class Decimation {
 public:
  explicit Decimation(const Graph& graph) : inbox_(2 * graph.edge_count()) {
    const double unit = typical_weight(graph);
    std::vector<std::uint32_t> next_slot(graph.size());
    for (Vertex v = 0; v < graph.size(); ++v) {
      const double exponent = std::min(most_exponent, inverse_temperature * (graph.weight(v) / unit));
      next_slot[v] = static_cast<std::uint32_t>(graph.adjacency().start(v));
      sites_.push_back({.attraction = std::exp(exponent),
                        .first_slot = next_slot[v],
                        .degree = graph.degree(v),
                        .vertex = v,
                        .deletable = graph.weight(v) < infinity});
    }
    sites_.push_back({.first_slot = static_cast<std::uint32_t>(inbox_.size()), .vertex = none});
    // The lists are sorted, so a vertex meets its neighbours in the order in which they list it.
    std::size_t slot = 0;
    for (const Vertex u : graph.adjacency().items()) inbox_[slot++] = {0.5F, 1, u, next_slot[u]++};
    live_slots_ = inbox_.size();
    for (Vertex v = 0; v < graph.size(); ++v) {
      if (sites_[v].degree == 1) remove(v);
    }
  }

  Vertices run(double sweeps, const Budget& budget) {
    for (int step = -opening_sweeps; live_slots_ > 0; ++step) {
      if (4 * live_slots_ < 3 * inbox_.size()) compact();
      const double started = now();
      sweep();
      if (ranked_.empty()) break;
      if (step < 0) continue;
      // With a share s in each step, the remaining steps together take about as long as 0.5 / s like this
      // one.
      const double affordable =
          budget.spent() ? hasty_share : 0.5 * (now() - started) / budget.seconds_left();
      delete_likeliest(std::min(hasty_share, std::max(1 / sweeps, affordable)));
    }
    return std::move(deleted_);
  }

 private:
  struct Site {
    double attraction;  ///< exp(x w).
    std::uint32_t first_slot;
    std::uint32_t degree;  ///< 0 once it has gone.
    Vertex vertex;
    bool deletable;
    bool disturbed = false;  ///< It lost a neighbour in this step, so its rank is out of date.
  };
  /// A message, kept by its receiver. One from a vertex that has gone says a = 1 and b = 0, and has no
  /// `reply`.
  struct Slot {
    float a;
    float b;
    std::uint32_t sender;
    std::uint32_t reply;  ///< The slot of the message the other way.
  };

  std::span<Slot> slots_of(std::uint32_t site) {
    return {inbox_.data() + sites_[site].first_slot, inbox_.data() + sites_[site + 1].first_slot};
  }

  /// Each vertex in turn reads its messages and answers them. Ranks the vertices by P S.
  void sweep() {
    // The replies go all over memory, and waiting for that would be most of the time.
    constexpr std::ptrdiff_t look_ahead = 24;
    ranked_.clear();
    for (std::uint32_t site = 0; site + 1 < sites_.size(); ++site) {
      if (sites_[site].degree == 0) continue;
      double product = sites_[site].attraction;
      double sum = 1;
      for (const Slot& slot : slots_of(site)) {
        product = std::max(least_product, product * slot.a);
        sum += slot.b;
      }
      if (sites_[site].deletable) ranked_.emplace_back(product * sum, site);
      for (const Slot& slot : slots_of(site)) {
        if (inbox_.data() + inbox_.size() - &slot > look_ahead && (&slot)[look_ahead].reply != none)
          __builtin_prefetch(&inbox_[(&slot)[look_ahead].reply], 1);
        if (slot.reply == none) continue;
        // The formulas, multiplied through by the a that is left out.
        const double kept = product * std::max(1.0, sum - slot.b);
        inbox_[slot.reply].a = static_cast<float>(std::max(least_a, (slot.a + product) / (slot.a + kept)));
        inbox_[slot.reply].b = static_cast<float>(std::min(most_b, kept / (slot.a + product)));
      }
    }
  }

  void delete_likeliest(double share) {
    const auto end =
        ranked_.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(ranked_.size())) + 1;
    std::nth_element(ranked_.begin(), end - 1, ranked_.end());
    std::sort(ranked_.begin(), end);
    for (auto next = ranked_.begin(); next != end; ++next) sites_[next->second].disturbed = false;
    for (auto next = ranked_.begin(); next != end; ++next) {
      const Site& site = sites_[next->second];
      if (site.degree == 0 || site.disturbed) continue;
      deleted_.push_back(site.vertex);
      remove(next->second);
    }
  }

  /// Takes a vertex out, and those that then lie on no cycle.
  void remove(std::uint32_t first) {
    for (leaving_.push_back(first); !leaving_.empty();) {
      const std::uint32_t site = leaving_.back();
      leaving_.pop_back();
      sites_[site].degree = 0;
      for (Slot& slot : slots_of(site)) {
        if (slot.reply == none) continue;
        inbox_[std::exchange(slot.reply, none)] = {1, 0, site, none};
        live_slots_ -= 2;
        sites_[slot.sender].disturbed |= sites_[slot.sender].degree <= most_degree_to_disturb;
        if (--sites_[slot.sender].degree == 1) leaving_.push_back(slot.sender);
      }
    }
  }

  /// Closes the gaps that removed vertices left, so that a sweep costs what is left. Order is kept.
  void compact() {
    std::vector<std::uint32_t> new_site(sites_.size());
    std::uint32_t site_count = 0;
    std::uint32_t slot_count = 0;
    for (std::uint32_t site = 0; site + 1 < sites_.size(); ++site) {
      if (sites_[site].degree == 0) continue;
      const std::uint32_t first_slot = slot_count;
      for (const Slot& slot : slots_of(site)) {
        if (slot.reply != none) inbox_[slot_count++] = slot;
      }
      sites_[site_count] = sites_[site];
      sites_[site_count].first_slot = first_slot;
      new_site[site] = site_count++;
    }
    sites_.resize(site_count + 1);
    sites_.back().first_slot = slot_count;
    inbox_.resize(slot_count);
    std::vector<std::uint32_t> next_slot(site_count);
    for (std::uint32_t site = 0; site < site_count; ++site) next_slot[site] = sites_[site].first_slot;
    for (Slot& slot : inbox_) {
      slot.sender = new_site[slot.sender];
      slot.reply = next_slot[slot.sender]++;
    }
  }

  std::vector<Site> sites_;  ///< And one more, which marks the end of the slots.
  std::vector<Slot> inbox_;
  std::size_t live_slots_ = 0;
  std::vector<std::pair<double, std::uint32_t>> ranked_;
  std::vector<std::uint32_t> leaving_;
  Vertices deleted_;
};

}  // namespace

Vertices decimate(const Graph& graph, double sweeps, const Budget& budget) {
  return Decimation(graph).run(sweeps, budget);
}

}  // namespace ptolemaic
