#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/weights/amount.hpp"

namespace ptolemaic {

/// Where a stage declares its options. The values come from a command line, or, when the library runs the
/// stage in memory, from the `with` keys of a pipeline. Either way they are read and refused alike.
class OptionTable {
 public:
  /// Numbers must be 0 or more.
  using Target = std::variant<bool*, std::string*, std::optional<double>*, std::optional<Amount>*,
                              std::uint64_t*, std::optional<std::uint64_t>*>;
  using Take = std::function<void(const std::string& value)>;

  OptionTable() = default;
  OptionTable(const OptionTable&) = delete;
  OptionTable& operator=(const OptionTable&) = delete;
  virtual ~OptionTable() = default;

  /// `name` is "--flag VALUE", or for a positional argument a word without dashes.
  void option(const std::string& name, Target target, const std::string& help);
  /// The value that `target` holds now is the default.
  void choice(const std::string& name, std::string* target, const std::vector<std::string>& choices,
              const std::string& help);

 private:
  virtual void add_value(const std::string& name, const Take& take, const std::string& help) = 0;
  virtual void add_switch(const std::string& name, bool& target, const std::string& help) = 0;
};

/// "--flag VALUE" as its two words.
std::pair<std::string, std::string> split_option_name(const std::string& name);

/// A whole number of at most `most`, with K, M, G or T for a power of 1024. A refusal names `flag`.
std::uint64_t count_from(const std::string& flag, std::string_view text, std::uint64_t most);

}  // namespace ptolemaic
