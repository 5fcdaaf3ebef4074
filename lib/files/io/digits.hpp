// Whole numbers to and from text, eight digits at a time. Nearly all of a large graph's text is such numbers,
// and a loop over their digits mispredicts its end each time.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

namespace ptolemaic {

/// Takes the number at `at`, if it has from one to nine digits. False, with `at` anywhere up to `end`, if
/// not.
inline bool take_digits(const char*& at, const char* end, std::uint32_t& value) {
  std::uint64_t bytes = 0;
  if (end - at >= 8) {
    std::memcpy(&bytes, at, 8);
  } else {
    std::memcpy(&bytes, at, static_cast<std::size_t>(end - at));
  }
  if constexpr (std::endian::native == std::endian::big) bytes = __builtin_bswap64(bytes);
  bytes ^= 0x3030303030303030U;
  const std::uint64_t not_digits = (bytes | (bytes + 0x0606060606060606U)) & 0xf0f0f0f0f0f0f0f0U;
  const auto length = static_cast<unsigned>(std::countr_zero(not_digits)) / 8;
  if (length == 0) return false;
  // With the digits at the top, neighbours are joined into numbers of two, four and eight digits.
  bytes <<= 64 - 8 * length;
  bytes = (bytes * 10 + (bytes >> 8U)) & 0x00ff00ff00ff00ffU;
  bytes = (bytes * 100 + (bytes >> 16U)) & 0x0000ffff0000ffffU;
  value = static_cast<std::uint32_t>(bytes * 10'000 + (bytes >> 32U));
  at += length;
  const auto digit_follows = [&] { return at != end && *at >= '0' && *at <= '9'; };
  if (length < 8 || !digit_follows()) return true;
  value = 10 * value + static_cast<std::uint32_t>(*at++ - '0');
  return !digit_follows();
}

/// Writes `value` at `at`, which must have room for ten bytes, and returns the end of its digits.
inline char* put_digits(char* at, std::uint32_t value) {
  constexpr std::uint32_t nine_digits = 100'000'000;
  const bool is_long = value >= nine_digits;
  if (is_long) {
    if (value >= 10 * nine_digits) *at++ = static_cast<char>('0' + value / nine_digits / 10);
    *at++ = static_cast<char>('0' + value / nine_digits % 10);
    value %= nine_digits;
  }
  // The reverse of the above. Each product and shift is a division, by 100 and by 10, of all the parts at
  // once.
  std::uint64_t bytes = value / 10'000 | std::uint64_t{value % 10'000} << 32U;
  const std::uint64_t hundreds = (bytes * 10'486 >> 20U) & 0x0000007f0000007fU;
  bytes = hundreds | (bytes - 100 * hundreds) << 16U;
  const std::uint64_t tens = (bytes * 103 >> 10U) & 0x000f000f000f000fU;
  bytes = tens | (bytes - 10 * tens) << 8U;
  const unsigned leading_zeros =
      is_long ? 0 : static_cast<unsigned>(std::countr_zero(bytes | std::uint64_t{1} << 56U)) / 8;
  bytes = (bytes | 0x3030303030303030U) >> 8 * leading_zeros;
  if constexpr (std::endian::native == std::endian::big) bytes = __builtin_bswap64(bytes);
  std::memcpy(at, &bytes, 8);
  return at + 8 - leading_zeros;
}

}  // namespace ptolemaic
