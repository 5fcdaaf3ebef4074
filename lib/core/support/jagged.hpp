#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace ptolemaic {

/// A list of lists in two flat arrays.
template <typename T>
class Jagged {
 public:
  /// Sorts items into `rows` lists, keeping their order. `emit(put)` is called twice, and must call
  /// `put(row, item)` for the same items both times.
  template <typename Emit>
  static Jagged grouped(std::size_t rows, Emit emit) {
    Jagged lists;
    lists.starts_.assign(rows + 2, 0);
    emit([&](std::size_t row, const T& /*item*/) { ++lists.starts_[row + 2]; });
    std::partial_sum(lists.starts_.begin(), lists.starts_.end(), lists.starts_.begin());
    lists.items_.resize(lists.starts_.back());
    emit([&](std::size_t row, const T& item) { lists.items_[lists.starts_[row + 1]++] = item; });
    lists.starts_.pop_back();
    return lists;
  }

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] const std::vector<T>& items() const { return items_; }
  /// Where `row` begins in `items()`.
  [[nodiscard]] std::size_t start(std::size_t row) const { return starts_[row]; }

  std::span<const T> operator[](std::size_t row) const {
    return {items_.data() + starts_[row], items_.data() + starts_[row + 1]};
  }
  std::span<T> operator[](std::size_t row) {
    return {items_.data() + starts_[row], items_.data() + starts_[row + 1]};
  }

  /// Asks the memory for a row ahead of its use: first for where it is, and a little later for its items.
  [[gnu::always_inline]] void prefetch_start(std::size_t row) const {
    __builtin_prefetch(starts_.data() + row);
  }
  [[gnu::always_inline]] void prefetch_items(std::size_t row) const {
    __builtin_prefetch(items_.data() + starts_[row]);
  }
  /// The same for a loop over the rows in `order` that is at `position`.
  template <typename Order>
  [[gnu::always_inline]] void prefetch_ahead(const Order& order, std::size_t position) const {
    if (position + 16 < order.size()) prefetch_start(order[position + 16]);
    if (position + 8 < order.size()) prefetch_items(order[position + 8]);
  }

  void reserve(std::size_t rows, std::size_t items) {
    starts_.reserve(rows + 1);
    items_.reserve(items);
  }
  /// Adds to the row that the next `close_row` ends.
  void push(const T& item) { items_.push_back(item); }
  void close_row() { starts_.push_back(static_cast<std::uint32_t>(items_.size())); }
  void add_row(std::span<const T> row) {
    items_.insert(items_.end(), row.begin(), row.end());
    close_row();
  }
  void add_blank_row(std::size_t length) {
    items_.resize(items_.size() + length);
    close_row();
  }
  void clear() {
    items_.clear();
    starts_.assign(1, 0);
  }

  friend bool operator==(const Jagged&, const Jagged&) = default;

 private:
  std::vector<std::uint32_t> starts_{0};
  std::vector<T> items_;
};

}  // namespace ptolemaic
