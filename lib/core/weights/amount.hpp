// Numbers without rounding, on GMP, and their text.
#pragma once

#include <gmpxx.h>
#include <optional>
#include <string>
#include <string_view>

namespace ptolemaic {

using Whole = mpz_class;

/// A weight, a total or a bound, exactly.
using Amount = mpq_class;

/// The number that JSON or a decimal spells. Nothing for other text, or beyond the range of doubles.
std::optional<Amount> parse_amount(std::string_view text);

/// The shortest decimal that reads back as `value`, which must be finite: one tenth for 0.1.
Amount decimal_value(double value);

double nearest_double(const Amount& amount);

Whole ceiling_of(const Amount& amount);

/// As a JSON number: every digit if they come to an end, and otherwise those of the nearest double.
std::string amount_text(const Amount& amount);

/// As a JSON number of at most 17 digits that is no more than `amount`, which must not be negative.
std::string text_at_most(const Amount& amount);

/// For people: as `amount_text`, unless that runs to dozens of digits.
std::string readable(const Amount& amount);

}  // namespace ptolemaic
