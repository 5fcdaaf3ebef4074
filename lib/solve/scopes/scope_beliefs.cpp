#include "solve/scopes/scope_beliefs.hpp"

#include <cmath>

#include "core/support/parallel.hpp"

namespace ptolemaic {
namespace {

constexpr float first_price = 0.5;
/// The order is cut into this many bands, each with one price.
constexpr std::size_t bands = 32;
/// A price goes this many Newton steps, since the transfers answer by taking some back, and at most this many
/// temperatures.
constexpr double price_stride = 1.5;
/// Enough to keep a dozen threads busy. It is fixed, so that threads change nothing.
constexpr Vertex most_ranges = 48;
/// A share counts as no more than this, and a transfer too, so that floats hold their sums in the row's
/// units.
constexpr float dearest = 256;

/// It is a power of two, so floats add its multiples as exactly as whole numbers.
constexpr auto unit = static_cast<float>(ScopeBeliefs::row_unit);

/// A cost that is not negative, in the row's units.
std::uint32_t whole(float cost) {
  return static_cast<std::uint32_t>(2 * std::min(cost, dearest) / unit + 1) / 2;
}

Vertices cut_into_ranges(const ScopeModel& model) {
  Vertices starts{0};
  auto link = model.links.begin();
  for (Vertex reach = 0; starts.back() < model.size();) {
    starts.push_back(std::clamp(starts.back() + model.size() / most_ranges + 1, reach, model.size()));
    for (; link != model.links.end() && link->ends[0] < starts.back(); ++link)
      reach = std::max(reach, link->ends[1] + 1);
  }
  return starts;
}

/// Vertices that follow each other in the order, and would like this price.
struct Band {
  std::size_t end;
  double price;
  double weight;
};

}  // namespace

ScopeBeliefs::ScopeBeliefs(const ScopeModel& model, unsigned threads, const ScopeKernels& kernels)
    : model_(model),
      kernels_(kernels),
      threads_(threads),
      tables_(model),
      range_starts_(cut_into_ranges(model)) {
  for (OwnCosts& costs : tables_.costs) costs.price = first_price;
}

void ScopeBeliefs::set_share(Vertex v, double share) {
  tables_.costs[v].share = static_cast<float>(std::clamp<double>(share, -dearest, dearest));
}

/// The even ranges touch no table in common, and nor do the odd ones.
void ScopeBeliefs::run(Kernel kernel) {
  for (const std::size_t parity : {0U, 1U}) {
    parallel_for((range_starts_.size() - parity) / 2, threads_, [&](std::size_t i, unsigned /*worker*/) {
      kernel(tables_, range_starts_[2 * i + parity], range_starts_[2 * i + parity + 1]);
    });
  }
}

void ScopeBeliefs::set_temperature(double temperature) {
  tables_.temperature = static_cast<float>(temperature);
  run(kernels_.refresh);
}

void ScopeBeliefs::sweep() {
  run(kernels_.sweep);
  move_prices();
}

void ScopeBeliefs::fix(Vertex v, bool stays) {
  // One update changes a belief only so far.
  for (int step = 0; step < 2; ++step) {
    tables_.costs[v].share += stays ? 1 : -1;
    update(v);
  }
}

/// A Newton step for each band. Then adjacent bands are pooled until no price rises along the order.
void ScopeBeliefs::move_prices() {
  std::vector<Band> pooled;
  for (std::size_t index = 1, first = 0; index <= bands; ++index) {
    Band band{.end = index * model_.size() / bands, .price = 0, .weight = 1e-3};
    if (band.end == first) continue;
    const double present = tables_.costs[model_.order[first]].price;
    double paid = 0;
    for (; first < band.end; ++first) {
      paid += tables_.expected[model_.order[first]].paid;
      band.weight += std::max(0.0F, tables_.expected[model_.order[first]].paid_variance);
    }
    band.weight = std::max(band.weight, std::abs(paid));
    band.price = present + tables_.temperature * price_stride * paid / band.weight;
    for (; !pooled.empty() && pooled.back().price < band.price; pooled.pop_back()) {
      const Band& before = pooled.back();
      band.weight += before.weight;
      band.price += (before.price - band.price) * before.weight / band.weight;
    }
    pooled.push_back(band);
  }
  for (std::size_t i = 0; const Band& band : pooled) {
    for (; i < band.end; ++i)
      tables_.costs[model_.order[i]].price = static_cast<float>(std::clamp<double>(band.price, 0, dearest));
  }
}

/// The lowest becomes 0. So does each that no allowed state pays, which shortens the text.
std::uint32_t ScopeBeliefs::round_transfers(const Link& link, std::vector<std::uint32_t>& rounded) {
  const std::span<const std::uint8_t> allowed = model_.allowed[link.ends[0]];
  const std::span transfers(tables_.transfers[link.first_block], link.states());
  float least = transfers.front();
  for (ScopeMask state = 0; float& transfer : transfers) {
    if ((allowed[state / lanes] >> state % lanes & 1U) != 0) {
      least = std::min(least, transfer);
    } else {
      transfer = std::numeric_limits<float>::lowest();
    }
    state = (state - link.shared[0]) & link.shared[0];
  }
  std::uint32_t highest = 0;
  for (float& transfer : transfers) {
    highest = std::max(highest, rounded.emplace_back(whole(std::max(transfer, least) - least)));
    transfer = unit * static_cast<float>(rounded.back());
  }
  return highest;
}

Row ScopeBeliefs::rounded_row() {
  const Vertices& position = model_.position;
  Scopes scopes;
  scopes.transfers.reserve(lanes * model_.transfer_blocks);
  std::vector<double> largest_sums(model_.size(), (largest_scope + 1) * dearest / unit);
  for (const Link& link : model_.links) {
    scopes.links.emplace_back(position[link.ends[0]], position[link.ends[1]]);
    const std::uint32_t highest = round_transfers(link, scopes.transfers);
    for (const Vertex end : link.ends) largest_sums[end] += highest;
  }
  for (OwnCosts& costs : tables_.costs)
    costs = {.share = unit * std::floor(costs.share / unit),
             .price = unit * static_cast<float>(whole(costs.price))};
  set_temperature(1);

  Row row{.kind = Row::Kind::scoped, .vertices = picked(model_.original, model_.order)};
  for (const Vertex v : model_.order) {
    for (const Vertex member : model_.members[v]) scopes.members.push(position[member]);
    scopes.members.close_row();
    row.coefficients.push_back(tables_.costs[v].share / unit);
    row.prices.push_back(whole(tables_.costs[v].price));
    // Floats add whole numbers exactly below 2^24. Beyond that, as at a hub, each link may have rounded.
    const double error =
        std::floor(largest_sums[v] * 0x1p-24) * 2 * static_cast<double>(model_.links_at[v].size());
    row.at_least += tables_.least_costs[v] / unit - error;
  }
  row.scopes = std::make_shared<const Scopes>(std::move(scopes));
  return row;
}

}  // namespace ptolemaic
