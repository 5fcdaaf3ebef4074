#include "run/stages/options.hpp"

#include <algorithm>

#include "core/support/error.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

double number_from(const std::string& flag, const std::string& text) {
  const auto number = parse_number(text);
  if (!number || !(*number >= 0)) refuse("{}: {} is not a number of 0 or more", flag, excerpt(text));
  return *number;
}

}  // namespace

std::pair<std::string, std::string> split_option_name(const std::string& name) {
  const std::size_t space = name.find(' ');
  return {name.substr(0, space), space == std::string::npos ? "" : name.substr(space + 1)};
}

std::uint64_t count_from(const std::string& flag, std::string_view text, std::uint64_t most) {
  const std::size_t power = text.empty() ? 0 : std::string_view("KMGT").find(text.back()) + 1;
  const auto count = parse_count(text.substr(0, text.size() - (power > 0 ? 1 : 0)));
  if (!count) refuse("{}: {} is not a whole number of 0 or more", flag, excerpt(text));
  if (*count > most >> (10 * power)) refuse("{}: {} is too large; the most is {}", flag, text, most);
  return *count << (10 * power);
}

void OptionTable::option(const std::string& name, Target target, const std::string& help) {
  if (auto* const* on = std::get_if<bool*>(&target)) return add_switch(name, **on, help);
  const auto take = [target, flag = split_option_name(name).first](const std::string& value) {
    if (auto* const* text = std::get_if<std::string*>(&target)) **text = value;
    if (auto* const* number = std::get_if<std::optional<double>*>(&target))
      **number = number_from(flag, value);
    if (auto* const* amount = std::get_if<std::optional<Amount>*>(&target)) {
      if (!(** amount = parse_amount(value)) || **amount < 0)
        refuse("{}: {} is not a number of 0 or more", flag, excerpt(value));
    }
    if (auto* const* count = std::get_if<std::optional<std::uint64_t>*>(&target))
      **count = count_from(flag, value, UINT64_MAX);
    if (auto* const* count = std::get_if<std::uint64_t*>(&target))
      **count = count_from(flag, value, UINT64_MAX);
  };
  add_value(name, take, help);
}

void OptionTable::choice(const std::string& name, std::string* target,
                         const std::vector<std::string>& choices, const std::string& help) {
  const auto take = [=](const std::string& value) {
    if (std::ranges::find(choices, value) == choices.end())
      refuse("{}: {} is not one of {}", name, excerpt(value), joined(choices, ", "));
    *target = value;
  };
  add_value(name + " " + joined(choices, "|"), take,
            target->empty() ? help : fmt::format("{} (default: {})", help, *target));
}

}  // namespace ptolemaic
