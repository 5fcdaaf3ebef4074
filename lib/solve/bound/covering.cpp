#include "solve/bound/covering.hpp"

namespace ptolemaic {
namespace {

/// The share of a full step that a multiplier takes. Full steps make the multipliers swing, and the bound is
/// only as good as they are steady. Half of this was 5% weaker after one second on four medium networks.
constexpr double multiplier_damping = 0.35;
/// The share of the way to the new point that the centre moves. Half of it did as well, and all the way
/// worse.
constexpr double centre_damping = 0.5;
/// A row may go this many rounds without a multiplier before it is dropped. Rank rows are short, and slow to
/// find again.
constexpr int most_idle_rounds = 8;
constexpr int most_idle_rank_rounds = 40;

double clamped(double position) { return std::min(1.0, std::max(0.0, position)); }

}  // namespace

CoveringLp::CoveringLp(std::vector<double> weights)
    : weights_(std::move(weights)), values_(weights_.size()), loads_(weights_.size()) {
  for (const double weight : weights_) columns_.push_back({0, 1 / weight});
}

bool CoveringLp::add(Row row, double multiplier) {
  if (!digests_.insert(row.digest()).second) return false;
  double curvature = 0;
  for (std::size_t i = 0; i < row.vertices.size(); ++i) {
    loads_[row.vertices[i]] += multiplier * row.coefficients[i];
    curvature += row.coefficients[i] * row.coefficients[i] * columns_[row.vertices[i]].mobility;
  }
  curvatures_.push_back(curvature);
  multipliers_.push_back(multiplier);
  idle_.push_back(0);
  length_ += row.vertices.size();
  rows_.push_back(std::move(row));
  return true;
}

void CoveringLp::drop_idle_rows() {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    idle_[i] = multipliers_[i] > 0 ? 0 : idle_[i] + 1;
    if (idle_[i] > (rows_[i].kind == Row::Kind::rank ? most_idle_rank_rounds : most_idle_rounds)) {
      digests_.erase(rows_[i].digest());
      length_ -= rows_[i].vertices.size();
      continue;
    }
    std::swap(rows_[kept], rows_[i]);
    multipliers_[kept] = multipliers_[i];
    curvatures_[kept] = curvatures_[i];
    idle_[kept++] = idle_[i];
  }
  rows_.resize(kept);
  multipliers_.resize(kept);
  curvatures_.resize(kept);
  idle_.resize(kept);
}

void CoveringLp::pass(double step_length) {
  for (std::size_t v = 0; v < columns_.size(); ++v) {
    columns_[v].position = values_[v] + step_length * (loads_[v] * columns_[v].mobility - 1);
  }
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    const Row& row = rows_[r];
    double missing = row.at_least;
    for (std::size_t i = 0; i < row.vertices.size(); ++i)
      missing -= row.coefficients[i] * clamped(columns_[row.vertices[i]].position);
    const double change =
        std::max(-multipliers_[r], multiplier_damping * missing / (step_length * curvatures_[r]));
    if (change == 0) continue;
    multipliers_[r] += change;
    for (std::size_t i = 0; i < row.vertices.size(); ++i) {
      const Vertex v = row.vertices[i];
      loads_[v] += change * row.coefficients[i];
      columns_[v].position += step_length * change * row.coefficients[i] * columns_[v].mobility;
    }
  }
  for (std::size_t v = 0; v < columns_.size(); ++v)
    values_[v] += centre_damping * (clamped(columns_[v].position) - values_[v]);
}

double CoveringLp::bound() const {
  double bound = 0;
  for (std::size_t r = 0; r < rows_.size(); ++r) bound += multipliers_[r] * rows_[r].at_least;
  for (std::size_t v = 0; v < weights_.size(); ++v) bound -= std::max(0.0, loads_[v] - weights_[v]);
  return bound;
}

}  // namespace ptolemaic
