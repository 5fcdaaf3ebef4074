#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "core/weights/amount.hpp"

namespace ptolemaic {

/// The shortest decimal that reads back as a double: `digits` times ten to the `exponent`.
struct Decimal {
  std::uint64_t digits = 0;
  int exponent = 0;

  explicit Decimal(double value) {
    std::array<char, 32> text{};
    char* const end =
        std::to_chars(text.data(), text.data() + text.size(), std::abs(value), std::chars_format::scientific)
            .ptr;
    const char* at = text.data();
    for (exponent = 1; *at != 'e'; ++at) {
      if (*at == '.') continue;
      digits = 10 * digits + static_cast<std::uint64_t>(*at - '0');
      --exponent;
    }
    int written = 0;
    std::from_chars(at + (at[1] == '+' ? 2 : 1), end, written);
    exponent += written;
  }
};

inline Amount times_power_of_ten(const Whole& value, int exponent) {
  Whole power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<std::uint64_t>(std::abs(exponent)));
  return exponent >= 0 ? Amount(value * power) : Amount(Amount(value) / power);
}

}  // namespace ptolemaic
