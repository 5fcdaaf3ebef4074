#include "solve/solver/state.hpp"

#include "core/support/parallel.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/search/local_search.hpp"
#include "solve/solver/techniques.hpp"

namespace ptolemaic {
namespace {

/// It is measured on a sample, in a small part of that time.
double time_a_pass(const Graph& graph) {
  // Cutting out every eighth vertex reads an eighth of the lists, and writes little.
  constexpr Vertex stride = 8;
  constexpr double samples_in_a_pass = 32;
  Vertices sample;
  for (Vertex v = 0; v < graph.size(); v += stride) sample.push_back(v);
  SubgraphCutter cutter(graph);
  const double started = thread_seconds();
  cutter.induced(sample);
  return samples_in_a_pass * (thread_seconds() - started);
}

/// Whether it deletes a vertex that has at most one kept neighbour. No search leaves such an answer.
bool is_careless(const Graph& graph, const Flags& deleted) {
  return std::ranges::any_of(listed(deleted), [&](Vertex v) {
    return std::ranges::count_if(graph.neighbours(v), [&](Vertex u) { return !deleted[u] || u == v; }) <= 1;
  });
}

}  // namespace

State::State(const Graph& graph, const ExactWeights& weights, const Known& known,
             const Techniques& techniques, const SolverOptions& options, Progress& progress)
    : graph(graph),
      weights(weights),
      known(known),
      techniques(techniques),
      options(options),
      progress_(progress),
      seconds_per_pass_(time_a_pass(graph)),
      incumbent_(known.deleted),
      weight_(weights.total(incumbent_)),
      known_bound_(weights.working_bound(known.lower_bound)),
      has_whole_weights_(all_whole(graph.weights())) {
  progress_.weight = weight_of(graph, incumbent_);
  search.needs_first_answer =
      uses(technique::beliefs) && (options.distrusts_answer || is_careless(graph, incumbent_));
}

bool State::uses(const Technique& technique) const { return std::ranges::count(techniques, &technique) > 0; }

Pieces& State::pieces() {
  std::call_once(presolving_, [&] {
    pieces_.emplace(graph).offer_whole(incumbent_);
    search.is_by_windows = pieces_->size() > 0 && anneals_well(pieces_->graph(pieces_->size() - 1));
    is_presolved_ = true;
  });
  return *pieces_;
}

double State::floor() const {
  // It only ends work early, so rounding in it does no harm.
  const double posted = posted_bound_ * (1 - 1e-6);
  return std::max(known_bound_, has_whole_weights_ ? std::ceil(posted) : posted);
}

Proving& State::begin_proof(const Turn& turn) {
  proof_leads = true;
  if (proving) return *proving;
  proving.emplace(pieces().kernel(), weights, incumbent_,
                  Proving::Options{.part = options.part,
                                   .seed = options.seed,
                                   .enumerates = uses(technique::enumeration),
                                   .on_gain = [this](double value) { post_bound(value); }});
  const double started = now();
  Proof earlier = known.proof();
  seconds_to_check += now() - started;
  proving->begin(std::move(earlier), certificate ? *certificate : known.certificate(), turn);
  return *proving;
}

void State::certify(const Turn& turn) {
  if (bounding && !certificate) certificate = bounding->finish(graph, turn);
}

void State::post_gain(double gain) {
  progress_.post_gain(gain);
  if (progress_.weight <= floor()) ends_round = true;
}

void State::post_bound(double bound) {
  const double before = floor();
  for (double posted = posted_bound_;
       posted < bound && !posted_bound_.compare_exchange_weak(posted, bound);) {
  }
  progress_.post_bound(bound);
  if (floor() > before && progress_.weight <= floor()) ends_round = true;
}

State::Standing State::standing(Side side) const {
  if (side == Side::bound)
    return {.weight = proving ? proving->weight() : weight_of(graph, incumbent_),
            .bound = std::max(known_bound_, posted_bound_.load())};
  if (!is_presolved_) return {.weight = weight_of(graph, incumbent_), .bound = known_bound_};
  return {.weight = pieces_->total_weight(),
          .bound = options.wants_evidence ? known_bound_ : std::max(known_bound_, pieces_->total_bound())};
}

/// Rounded sums can hide that an answer is heavier.
void State::take(Flags answer) {
  if (Amount weight = weights.total(answer); weight <= weight_) {
    weight_ = std::move(weight);
    incumbent_ = std::move(answer);
  }
}

bool State::exchange() {
  if (proving) proving->exchange(*pieces_);
  if (pieces_) take(pieces_->lifted());
  if (bounding) bounding->set_answer(incumbent_);
  if (bounding && !certificate && !proof_leads && uses(technique::rounding))
    search.lp_point = bounding->values(incumbent_);
  progress_.post_weight(weight_of(graph, incumbent_));
  if (pieces_ && !options.wants_evidence) progress_.post_bound(pieces_->total_bound());
  return ends_round.exchange(false);
}

bool State::is_closed() const {
  if (!options.wants_evidence) return known.lower_bound >= weight_;
  const Amount certified = certificate ? weights.rounded_up(weights.bound_from(certificate->bound)) : 0;
  return (proving && proving->is_done()) || std::max({known.certified, known.proven, certified}) >= weight_;
}

/// By the pieces of whichever evidence shows more.
std::vector<PieceGap> State::gaps() const {
  if (bounding && !(proving && proving->value() >= bounding->value())) return bounding->gaps();
  if (proving) return proving->gaps();
  std::vector<PieceGap> gaps;
  for (std::size_t piece = 0; pieces_ && piece < pieces_->size(); ++piece)
    gaps.push_back(gap_of(pieces_->graph(piece), pieces_->weight(piece), pieces_->bound(piece)));
  return gaps;
}

Found State::finish(const Budget& budget) {
  Found found{.lower_bound = search.exact_bound.value_or(0)};
  const bool is_proven = options.wants_evidence && is_closed();
  const auto conclude_evidence = [&] {
    certify({.budget = budget, .threads = std::max(1U, options.threads - 1)});
    if (!proving) return;
    auto [proof, bound] = proving->finish(budget);
    found.proof = std::move(proof);
    found.lower_bound = std::move(bound);
  };
  const auto conclude_answer = [&] {
    if (pieces_) {
      take(pieces_->minimal_answer(graph));
    } else if (uses(technique::presolve) && !is_proven && !listed(incumbent_).empty()) {
      take(make_minimal(graph, incumbent_));
    }
  };
  parallel_invoke(threads_for_passes(graph.edge_count(), options.threads),
                  {conclude_evidence, conclude_answer});
  if (bounding) bounding->set_answer(incumbent_);
  if (pieces_)
    found.lower_bound =
        std::max(found.lower_bound, weights.rounded_up(weights.bound_from(pieces_->total_bound())));
  found.pieces = gaps();
  found.deleted = std::move(incumbent_);
  found.certificate = std::move(certificate);
  return found;
}

}  // namespace ptolemaic
