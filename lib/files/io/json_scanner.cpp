#include "files/io/json_scanner.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <bit>

#include "core/support/text.hpp"
#include "files/io/encoding.hpp"

namespace ptolemaic {
namespace {

constexpr std::ptrdiff_t block_size = 64;
/// A word that is cut by the end of the text is read again, so its length must be limited.
constexpr std::size_t longest_number = 4096;

/// Which bytes of a block are what: bit i stands for byte i.
struct Block {
  std::uint64_t digits = 0;
  std::uint64_t zeros = 0;
  std::uint64_t commas = 0;
  std::uint64_t opens = 0;
  std::uint64_t closes = 0;
};

Block classify(const char* text) {
  Block block;
#ifdef __SSE2__
  for (unsigned at = 0; at < block_size; at += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(text + at));
    const auto bits = [&](__m128i hits) { return static_cast<std::uint64_t>(_mm_movemask_epi8(hits)) << at; };
    const auto equal = [&](char c) { return bits(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(c))); };
    block.digits |= bits(_mm_and_si128(_mm_cmpgt_epi8(bytes, _mm_set1_epi8('0' - 1)),
                                       _mm_cmplt_epi8(bytes, _mm_set1_epi8('9' + 1))));
    block.zeros |= equal('0');
    block.commas |= equal(',');
    block.opens |= equal('[');
    block.closes |= equal(']');
  }
#else
  for (unsigned at = 0; at < block_size; ++at) {
    const auto bit = [&](bool hit) { return std::uint64_t{hit} << at; };
    block.digits |= bit(is_digit(text[at]));
    block.zeros |= bit(text[at] == '0');
    block.commas |= bit(text[at] == ',');
    block.opens |= bit(text[at] == '[');
    block.closes |= bit(text[at] == ']');
  }
#endif
  return block;
}

bool is_word_character(char c) {
  return is_digit(c) || ((c | ' ') >= 'a' && (c | ' ') <= 'z') || c == '-' || c == '+' || c == '.';
}

bool is_number(std::string_view word) {
  const auto take = [&](std::string_view one_of) {
    const bool found = !word.empty() && one_of.find(word[0]) != std::string_view::npos;
    if (found) word.remove_prefix(1);
    return found;
  };
  const auto take_digits = [&] {
    const std::size_t before = word.size();
    while (!word.empty() && is_digit(word[0])) word.remove_prefix(1);
    return word.size() < before;
  };
  take("-");
  if (word == "NaN" || word == "Infinity" || word == "Inf") return true;
  if (!take("0") && !take_digits()) return false;
  if (word.empty()) return true;
  if (take(".") && !take_digits()) return false;
  if (take("eE") && (take("+-"), !take_digits())) return false;
  return word.empty();
}

}  // namespace

JsonScanner::Event JsonScanner::advance(std::string_view& text, bool last) {
  start_ = at_ = text.data();
  end_ = at_ + text.size();
  last_ = last;
  Step result = Step::goes_on;
  while (result == Step::goes_on) result = at_ == end_ ? Step::needs_text : step();
  if (result == Step::needs_text && last)
    throw JsonSyntaxError("the JSON is cut short", offset_ + text.size());
  const auto taken = static_cast<std::size_t>(at_ - start_);
  text.remove_prefix(taken);
  offset_ += taken;
  if (result == Step::needs_text) return Event::needs_text;
  return result == Step::value_begins ? Event::value_begins : Event::value_ends;
}

void JsonScanner::refuse_here(std::string_view cause) const {
  throw JsonSyntaxError(fmt::format("not valid JSON: {}", cause),
                        offset_ + static_cast<std::size_t>(at_ - start_));
}

inline JsonScanner::Step JsonScanner::step() {
  if (expect_ >= Expect::rest_of_key) return take_string();
  const char c = *at_;
  if (c == ' ' || c == '\n' || c == '\r' || c == '\t') {
    ++at_;
    if (c != '\n') return Step::goes_on;
    ++line_feeds_;
    line_start_ = offset_ + static_cast<std::size_t>(at_ - start_);
    return Step::goes_on;
  }
  switch (expect_) {
    case Expect::value_or_close:
      if (c == ']') return close();
      [[fallthrough]];
    case Expect::value:
      expect_ = Expect::value_proper;
      return is_reported() ? Step::value_begins : take_value();
    case Expect::value_proper: return take_value();
    case Expect::key_or_close:
      if (c == '}') return close();
      [[fallthrough]];
    case Expect::key:
      if (c != '"') refuse_here("expected a key in double quotes");
      key_.assign(1, '"');
      expect_ = Expect::rest_of_key;
      break;
    case Expect::colon:
      if (c != ':') refuse_here("expected a colon after the key");
      expect_ = Expect::value;
      break;
    default:
      if (c == (open_.back() == '[' ? ']' : '}')) return close();
      if (c != ',') refuse_here(open_.back() == '[' ? "expected a comma or ]" : "expected a comma or }");
      expect_ = open_.back() == '[' ? Expect::value : Expect::key;
  }
  ++at_;
  return Step::goes_on;
}

inline JsonScanner::Step JsonScanner::take_value() {
  const char c = *at_;
  if (c == '"') {
    ++at_;
    expect_ = Expect::rest_of_string;
    return take_string();
  }
  if ((c == '[' || is_digit(c)) && open_.size() >= 2 && open_.back() == '[' && skip_whole_numbers())
    return Step::goes_on;
  if (c != '[' && c != '{') return take_word();
  ++at_;
  open_ += c;
  if (open_.size() > nesting_) {
    throw JsonSyntaxError(
        fmt::format("nests deeper than the limit of {}; raise it with --max-nesting", nesting_),
        offset_ + static_cast<std::size_t>(at_ - start_));
  }
  expect_ = c == '[' ? Expect::value_or_close : Expect::key_or_close;
  return Step::goes_on;
}

JsonScanner::Step JsonScanner::take_word() {
  const char* end = at_;
  while (end != end_ && is_word_character(*end)) ++end;
  const std::string_view word(at_, end);
  if (word.size() > longest_number) refuse_here("the number is too long");
  if (end == end_ && !(last_ && open_.empty())) return Step::needs_text;
  if (!is_number(word) && word != "true" && word != "false" && word != "null")
    refuse_here("expected a value");
  at_ = end;
  return end_value();
}

inline JsonScanner::Step JsonScanner::take_string() {
  const char* const from = at_;
  bool closed = false;
  while (at_ != end_ && !closed) {
    const auto c = static_cast<unsigned char>(*at_);
    closed = c == '"';
    const std::size_t length = c >= ' ' && c < 0x80 && c != '\\' ? 1 : special_character_length();
    if (length == 0) break;
    at_ += length;
  }
  if (expect_ == Expect::rest_of_key && is_reported()) key_.append(from, at_);
  if (!closed) return Step::needs_text;
  if (expect_ == Expect::rest_of_string) return end_value();
  expect_ = Expect::colon;
  return Step::goes_on;
}

/// Of an escape or a character beyond ASCII; 0 if the text ends inside it.
std::size_t JsonScanner::special_character_length() {
  const std::string_view rest(at_, end_);
  if (rest[0] == '\n') refuse_here("the line ends inside a string, which seems cut short");
  if (rest[0] != '\\') {
    const auto length = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(rest[0])));
    if (length == 0) refuse_here("a control character in a string must be escaped");
    if (rest.size() < length && !last_) return 0;
    if (find_invalid_utf8(rest.substr(0, length)) == 0) refuse_here("the text is not UTF-8");
    return length;
  }
  const std::size_t length = rest.starts_with("\\u") ? 6 : 2;
  if (rest.size() < length) return 0;
  const std::string_view allowed = length == 2 ? "\"\\/bfnrt" : "0123456789abcdefABCDEF";
  if (rest.substr(0, length).find_first_not_of(allowed, length == 2 ? 1 : 2) != std::string_view::npos)
    refuse_here("an unknown escape in a string");
  return length;
}

JsonScanner::Step JsonScanner::close() {
  ++at_;
  open_.pop_back();
  return end_value();
}

inline JsonScanner::Step JsonScanner::end_value() {
  expect_ = Expect::comma_or_close;
  return is_reported() ? Step::value_ends : Step::goes_on;
}

/// Takes the blocks that hold only whole numbers and lists, and do not close the present list. In such text
/// each byte need only suit the one before it. Whatever a block does not clear is left to the other steps,
/// which know what to say about it. False if nothing was taken.
bool JsonScanner::skip_whole_numbers() {
  const auto floor = static_cast<std::ptrdiff_t>(open_.size());
  const auto room = static_cast<std::ptrdiff_t>(std::min<std::size_t>(nesting_, INT32_MAX));
  const char* const from = at_;
  std::ptrdiff_t depth = floor;
  Block previous{.commas = ~std::uint64_t{0}};
  for (; end_ - at_ >= block_size; at_ += block_size) {
    Block block = classify(at_);
    const auto after = [&](std::uint64_t Block::*kind) { return block.*kind << 1U | previous.*kind >> 63U; };
    block.zeros &= ~after(&Block::digits);  // Only those that begin a number.
    const std::uint64_t begins_value = after(&Block::commas) | after(&Block::opens);
    const std::uint64_t wrong = ~(block.digits | block.commas | block.opens | block.closes) |
                                (block.digits & (after(&Block::closes) | after(&Block::zeros))) |
                                (block.opens & ~begins_value) | (block.commas & begins_value) |
                                (block.closes & after(&Block::commas));
    if (wrong != 0) break;
    std::ptrdiff_t level = depth;
    std::ptrdiff_t outside = 0;  // Negative once the level has left its range.
    for (std::uint64_t brackets = block.opens | block.closes; brackets != 0; brackets &= brackets - 1) {
      level += 2 * static_cast<std::ptrdiff_t>(block.opens >> std::countr_zero(brackets) & 1U) - 1;
      outside |= (level - floor) | (room - level);
    }
    if (outside < 0) break;
    depth = level;
    previous = block;
  }
  while (at_ != from && is_digit(at_[-1])) --at_;  // The last number may go on.
  if (at_ == from) return false;
  open_.resize(static_cast<std::size_t>(depth), '[');
  if (at_[-1] == ']') {
    expect_ = Expect::comma_or_close;
  } else {
    expect_ = at_[-1] == ',' ? Expect::value : Expect::value_or_close;
  }
  return true;
}

}  // namespace ptolemaic
