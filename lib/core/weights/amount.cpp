#include "core/weights/amount.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <bit>
#include <cmath>

#include "core/support/rounding.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

Whole power_of_ten(std::uint64_t exponent) {
  Whole power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

/// `digits` times ten to the `exponent`, written out unless that takes many zeros.
std::string decimal_text(std::string digits, std::int64_t exponent) {
  constexpr std::int64_t most_zeros = 20;
  for (; digits.size() > 1 && digits.back() == '0'; ++exponent) digits.pop_back();
  const std::int64_t before_point = std::ssize(digits) + exponent;
  if (exponent > most_zeros || before_point < -5)
    return fmt::format("{}{}{}e{:+}", digits[0], digits.size() > 1 ? "." : "", digits.substr(1),
                       before_point - 1);
  if (exponent >= 0) return digits.append(static_cast<std::size_t>(exponent), '0');
  if (before_point > 0) return digits.insert(static_cast<std::size_t>(before_point), ".");
  return "0." + std::string(static_cast<std::size_t>(-before_point), '0') + digits;
}

}  // namespace

std::optional<Amount> parse_amount(std::string_view text) {
  constexpr std::size_t longest = 5000;
  const std::optional<double> rough = parse_number(text);
  if (!rough || !std::isfinite(*rough) || text.size() > longest) return std::nullopt;
  if (*rough == 0) return Amount(0);

  const std::size_t mark = std::min(text.size(), text.find_first_of("eE"));
  auto exponent =
      static_cast<std::int64_t>(mark < text.size() ? parse_number(text.substr(mark + 1)).value_or(0) : 0);
  if (const std::size_t point = text.find('.'); point < mark)
    exponent -= static_cast<std::int64_t>(mark - point - 1);
  std::string digits(text.substr(0, mark));
  std::erase_if(digits, [](char c) { return c == '.' || c == '+'; });
  const Amount power(power_of_ten(static_cast<std::uint64_t>(std::abs(exponent))));
  const Amount whole(Whole(digits, 10));
  return exponent >= 0 ? Amount(whole * power) : Amount(whole / power);
}

Amount decimal_value(double value) { return parse_amount(fmt::format("{}", value)).value_or(0); }

double nearest_double(const Amount& amount) {
  const double inner = amount.get_d();  // Towards zero.
  const double outer = std::nextafter(inner, amount < 0 ? -infinity : infinity);
  if (!std::isfinite(outer)) return inner;
  const int side = cmp(abs(amount - inner), abs(outer - amount));
  return side < 0 || (side == 0 && std::bit_cast<std::uint64_t>(inner) % 2 == 0) ? inner : outer;
}

Whole ceiling_of(const Amount& amount) {
  Whole ceiling;
  mpz_cdiv_q(ceiling.get_mpz_t(), amount.get_num_mpz_t(), amount.get_den_mpz_t());
  return ceiling;
}

std::string amount_text(const Amount& amount) {
  if (amount == 0) return "0";
  if (amount < 0) return '-' + amount_text(-amount);
  // A denominator made of twos and fives divides this power of ten.
  const std::size_t places = mpz_sizeinbase(amount.get_den_mpz_t(), 2) - 1;
  const Amount shifted = amount * power_of_ten(places);
  if (shifted.get_den() != 1) return amount_text(decimal_value(nearest_double(amount)));
  return decimal_text(shifted.get_num().get_str(), -static_cast<std::int64_t>(places));
}

std::string text_at_most(const Amount& amount) {
  double value = nearest_double(amount);
  while (decimal_value(value) > amount) value = std::nextafter(value, 0);
  return amount_text(decimal_value(value));
}

std::string readable(const Amount& amount) {
  constexpr std::size_t longest = 30;
  const std::string text = amount_text(amount);
  return text.size() <= longest ? text : amount_text(decimal_value(nearest_double(amount)));
}

}  // namespace ptolemaic
