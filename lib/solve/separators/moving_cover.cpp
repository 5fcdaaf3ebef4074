#include "solve/separators/moving_cover.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "core/graph/triangles.hpp"
#include "solve/enumeration/masks.hpp"

namespace ptolemaic {
namespace {

constexpr std::size_t most_arcs = 64;

}  // namespace

MovingCover::MovingCover(const Graph& graph, std::vector<double> kept, std::vector<double> places)
    : kept_(std::move(kept)),
      places_(std::move(places)),
      choices_(graph.size()),
      is_due_(graph.size()),
      stamps_(graph.size()) {
  // A vertex of more arcs does not see the last ones. That only misleads the search, since its row is derived
  // afresh.
  const Graph triangles = triangle_edges(graph);
  for (Vertex v = 0; v < graph.size(); ++v) {
    const auto in_triangles = triangles.neighbours(v);
    arcs_.add_row(in_triangles.first(std::min(most_arcs, in_triangles.size())));
    tails_.resize(arcs_.items().size(), v);
    auto next = in_triangles.begin();
    for (const Vertex u : graph.neighbours(v))
      next != in_triangles.end() && *next == u ? static_cast<void>(++next) : plain_.push(u);
    plain_.close_row();
  }
  std::vector<Mask> bits(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (std::size_t i = 0; i < arcs_[v].size(); ++i) bits[arcs_[v][i]] = Mask{1} << i;
    for (const Vertex u : arcs_[v]) {
      Mask common = 0;
      for (const Vertex w : triangles.neighbours(u)) common |= bits[w];
      common_.push_back(common);
      work_ += 60 + triangles.degree(u);
    }
    for (const Vertex u : arcs_[v]) bits[u] = 0;
  }
  joiners_.resize(tails_.size());

  Vertices order = first_vertices(graph.size());
  std::ranges::sort(order, {}, [&](Vertex v) { return places_[v]; });
  for (const Vertex v : order) replace(v, choose(v));
}

MovingCover::Choice MovingCover::choose(Vertex v) {
  Choice choice{0, static_cast<std::uint32_t>(joins_.size())};
  if (places_[v] == absent) return choice;
  const auto heads = arcs_[v];
  const Mask* const common = common_.data() + arcs_.start(v);
  Mask earlier = 0;
  for (std::size_t i = 0; i < heads.size(); ++i)
    earlier |= Mask{places_[heads[i]] < places_[v] ? 1U : 0U} << i;
  work_ += 25 + 3 * static_cast<double>(heads.size());

  while (earlier != 0) {
    Mask component = earlier & -earlier;
    unsigned first = lowest(component);
    for (Mask pending = component; pending != 0;) {
      const unsigned i = lowest(pending);
      if (places_[heads[i]] < places_[heads[first]]) first = i;
      pending = (pending & (pending - 1)) | (common[i] & earlier & ~component);
      component |= pending;
    }
    earlier &= ~component;
    const std::uint32_t clique = std::has_single_bit(component) ? none : oldest_clique_in(v, component);
    choice.gain += clique != none ? kept_[v] : kept_[v] + kept_[heads[first]] - 1;
    if (clique == none) choice.founded |= Mask{1} << first;
    if (clique != none) joins_.push_back(clique), ++choice.join_count;
  }
  return choice;
}

std::uint32_t MovingCover::oldest_clique_in(Vertex v, Mask component) {
  ++stamp_;
  for (Mask rest = component; rest != 0; rest &= rest - 1) stamps_[arcs_[v][lowest(rest)]] = stamp_;
  const auto age = [&](std::uint32_t clique) {
    return std::pair(places_[tails_[clique]], places_[arcs_.items()[clique]]);
  };
  const auto is_in_the_way = [&](Vertex u) { return places_[u] < places_[v] && stamps_[u] != stamp_; };
  std::uint32_t oldest = none;
  for (Mask rest = component; rest != 0; rest &= rest - 1) {
    const Vertex founder = arcs_[v][lowest(rest)];
    for (Mask founded = choices_[founder].founded; founded != 0; founded &= founded - 1) {
      const auto clique = static_cast<std::uint32_t>(arcs_.start(founder) + lowest(founded));
      work_ += 5;
      if (stamps_[arcs_.items()[clique]] == stamp_ && (oldest == none || age(clique) < age(oldest)) &&
          std::ranges::none_of(joiners_[clique], is_in_the_way))
        oldest = clique;
    }
    work_ += 10;
  }
  return oldest;
}

void MovingCover::replace(Vertex v, const Choice& choice) {
  for (const std::uint32_t clique : joins_of(choices_[v])) std::erase(joiners_[clique], v);
  for (const std::uint32_t clique : joins_of(choice)) joiners_[clique].push_back(v);
  choices_[v] = choice;
}

void MovingCover::reconsider(Vertex v) {
  if (std::exchange(is_due_[v], 1)) return;
  due_.emplace_back(places_[v] == absent ? -absent : places_[v], v);
  std::ranges::push_heap(due_, std::greater<>());
}

/// Only a vertex that is adjacent to both founders can join a clique.
void MovingCover::reconsider_around(std::uint32_t clique, double after) {
  for (Mask rest = common_[clique]; rest != 0; rest &= rest - 1) {
    const Vertex u = arcs_[tails_[clique]][lowest(rest)];
    if (places_[u] > after && places_[u] != absent) reconsider(u);
  }
}

double MovingCover::move(Vertex v, double place) {
  const double old_place = std::exchange(places_[v], place);
  last_move_ = {v, old_place};
  replaced_.clear();
  double gain = 0;
  if ((place == absent) != (old_place == absent)) {
    for (const Vertex u : plain_[v]) gain += places_[u] != absent ? kept_[u] + kept_[v] - 1 : 0;
    gain = place == absent ? kept_[v] - gain : gain - kept_[v];
  }
  work_ += 40 + 2 * static_cast<double>(plain_[v].size() + arcs_[v].size());

  // The cliques that it was in may now be open to others, from the earlier of its two places on.
  const double from = std::min(place, old_place);
  for (const std::uint32_t clique : joins_of(choices_[v])) reconsider_around(clique, from);
  reconsider(v);
  for (const Vertex u : arcs_[v]) {
    if (places_[u] > from && places_[u] != absent) reconsider(u);
  }
  while (!due_.empty()) {
    std::ranges::pop_heap(due_, std::greater<>());
    const Vertex u = due_.back().second;
    due_.pop_back();
    is_due_[u] = 0;
    const Choice old = choices_[u];
    const Choice fresh = choose(u);
    if (fresh.founded == old.founded && std::ranges::equal(joins_of(fresh), joins_of(old))) {
      joins_.resize(fresh.first_join);
      continue;
    }
    gain += fresh.gain - old.gain;
    replaced_.emplace_back(u, old);
    replace(u, fresh);
    work_ += 60;
    for (Mask changed = fresh.founded ^ old.founded; changed != 0; changed &= changed - 1)
      reconsider_around(static_cast<std::uint32_t>(arcs_.start(u) + lowest(changed)), places_[u]);
    for (const Choice* choice : {&old, &fresh}) {
      for (const std::uint32_t clique : joins_of(*choice)) reconsider_around(clique, places_[u]);
    }
  }
  return gain;
}

void MovingCover::undo() {
  places_[last_move_.first] = last_move_.second;
  for (auto entry = replaced_.rbegin(); entry != replaced_.rend(); ++entry)
    replace(entry->first, entry->second);
}

}  // namespace ptolemaic
