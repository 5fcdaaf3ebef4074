// The inner loops of scope_beliefs.hpp, on vectors of eight states, compiled once for each set of
// instructions. All do the same operations in the same order, and so give the same bits.
#pragma once

#include <memory>

#include "solve/scopes/scope_model.hpp"

namespace ptolemaic {

/// Zeros in blocks of eight, none of which straddles a cache line.
class FloatBlocks {
 public:
  explicit FloatBlocks(std::size_t count) : storage_(lanes * (count + 1)) {
    void* first = storage_.data();
    std::size_t room = sizeof(float) * storage_.size();
    first_ =
        static_cast<float*>(std::align(sizeof(float) * lanes, sizeof(float) * lanes * count, first, room));
  }
  FloatBlocks(const FloatBlocks&) = delete;
  FloatBlocks& operator=(const FloatBlocks&) = delete;

  [[nodiscard]] float* operator[](std::size_t block) const { return first_ + lanes * block; }

 private:
  std::vector<float> storage_;
  float* first_;
};

/// What a vertex pays apart from transfers.
struct OwnCosts {
  float share = 0;  ///< Of its weight, if it is deleted.
  float price = 0;
};

/// What a vertex's beliefs come to.
struct Expected {
  float kept = 0;
  float paid = 0;  ///< The mean number of prices.
  float paid_variance = 0;
};

struct ScopeTables {
  explicit ScopeTables(const ScopeModel& model)
      : model(model),
        beliefs(model.allowed.items().size()),
        transfers(model.transfer_blocks),
        costs(model.size()),
        believed_costs(model.size()),
        least_costs(model.size()),
        expected(model.size()) {}

  const ScopeModel& model;
  FloatBlocks beliefs;  ///< Laid out as `allowed`: 2^(-cost / temperature) up to a factor, or 0 if barred.
  FloatBlocks transfers;
  float temperature = 1;
  std::vector<OwnCosts> costs;
  std::vector<OwnCosts> believed_costs;  ///< Those that the beliefs have taken in.
  std::vector<float> least_costs;        ///< At the last refresh.
  std::vector<Expected> expected;        ///< In the last sweep.
};

/// Each works on the vertices from `first` to before `end`.
struct ScopeKernels {
  const char* name;
  /// Makes the beliefs afresh from the costs and the transfers.
  void (*refresh)(ScopeTables& tables, Vertex first, Vertex end);
  /// Each vertex takes in its costs, and then updates the links of which it is the first end. That changes
  /// the beliefs of their second ends too.
  void (*sweep)(ScopeTables& tables, Vertex first, Vertex end);
};

/// Those that this processor can run, the quickest first.
std::span<const ScopeKernels> available_scope_kernels();

}  // namespace ptolemaic
