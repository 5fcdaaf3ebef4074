// Between whole numbers of any size and those of 128 bits.
#pragma once

#include <algorithm>
#include <cstdint>

#include "core/weights/amount.hpp"

namespace ptolemaic {

/// Holds any sum of a proof's multipliers times its coefficients.
__extension__ using Wide = __int128;

/// `value`, which must not be negative, over 2^`shift` and rounded down. It stops at 2^120, which is above
/// any such sum.
inline Wide shifted_down(const Whole& value, int shift) {
  constexpr int most_bits = 120;
  if (value == 0) return 0;
  if (static_cast<int>(mpz_sizeinbase(value.get_mpz_t(), 2)) - shift > most_bits) return Wide{1} << most_bits;
  if (value.fits_slong_p())
    return shift < 0 ? Wide{value.get_si()} << -shift : Wide{value.get_si()} >> std::min(shift, most_bits);
  const Whole scaled = shift < 0 ? Whole(value << -shift) : Whole(value >> shift);
  return Wide{Whole(scaled >> 64).get_ui()} << 64 | scaled.get_ui();
}

/// `value` times 2^`shift`, rounded up, or 0 if that is more.
inline Whole shifted_up(Wide value, int shift) {
  if (value <= 0) return 0;
  const Whole whole =
      (Whole(static_cast<std::uint64_t>(value >> 64)) << 64) + static_cast<std::uint64_t>(value);
  return shift >= 0 ? Whole(whole << shift) : Whole(((whole - 1) >> -shift) + 1);
}

}  // namespace ptolemaic
