#include "files/io/encoding.hpp"

#include <iconv.h>
#include <rapidjson/encodings.h>
#include <rapidjson/memorystream.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

#include "core/support/error.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

using namespace std::string_view_literals;

/// Lets RapidJSON's encoder write to a string.
struct Appender {
  using Ch = char;
  std::string& text;
  void Put(char c) { text += c; }  // NOLINT(readability-identifier-naming)
};

class Converter {
 public:
  explicit Converter(const char* from) : handle_(iconv_open("UTF-8", from)) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1)
      refuse("this system cannot convert from the encoding {}", excerpt(from));
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  /// Converts, and takes from `in`, all but an unfinished character. False at an invalid one.
  bool convert(std::string& in, std::string& out) {
    const std::size_t start = out.size();
    out.resize(start + 3 * in.size());
    char* from = in.data();
    char* to = out.data() + start;
    std::size_t in_left = in.size();
    std::size_t out_left = out.size() - start;
    const bool valid =
        iconv(handle_, &from, &in_left, &to, &out_left) != static_cast<std::size_t>(-1) || errno == EINVAL;
    out.resize(out.size() - out_left);
    in.erase(0, in.size() - in_left);
    return valid;
  }

 private:
  iconv_t handle_;
};

class WideSource final : public Source {
 public:
  WideSource(std::unique_ptr<Source> source, const char* encoding, std::string name)
      : source_(std::move(source)), converter_(encoding), encoding_(encoding), name_(std::move(name)) {}

  std::size_t read(std::span<char> buffer) override {
    while (narrow_.empty()) {
      std::array<char, 1U << 14U> chunk{};
      const std::size_t count = source_->read(chunk);
      if (count == 0 && !wide_.empty())
        refuse("{}: the {} text is cut short inside a character", name_, encoding_);
      if (count == 0) return 0;
      wide_.append(chunk.data(), count);
      if (!converter_.convert(wide_, narrow_)) refuse("{}: begins as {} text, but is not", name_, encoding_);
    }
    const std::size_t count = narrow_.copy(buffer.data(), buffer.size());
    narrow_.erase(0, count);
    return count;
  }

 private:
  std::unique_ptr<Source> source_;
  Converter converter_;
  const char* encoding_;
  std::string name_;
  std::string wide_;
  std::string narrow_;
};

struct Signature {
  std::string_view mark;
  const char* encoding;
};

Signature signature_of(std::string_view head) {
  constexpr std::array<Signature, 5> marks{{{"\xef\xbb\xbf"sv, nullptr},
                                            {"\xff\xfe\0\0"sv, "UTF-32LE"},
                                            {"\0\0\xfe\xff"sv, "UTF-32BE"},
                                            {"\xff\xfe"sv, "UTF-16LE"},
                                            {"\xfe\xff"sv, "UTF-16BE"}}};
  for (const Signature& signature : marks) {
    if (head.starts_with(signature.mark)) return signature;
  }
  if (head.size() >= 4 && head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0)
    return {"", "UTF-16LE"};
  if (head.size() >= 4 && head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0)
    return {"", "UTF-16BE"};
  return {"", nullptr};
}

}  // namespace

std::unique_ptr<Source> as_utf8(std::unique_ptr<Source> source, const std::string& name) {
  const std::string head = read_head(
      *source, 4, [](std::string_view so_far) { return so_far.size() < 2 || so_far.back() != '\n'; });
  const Signature signature = signature_of(head);
  source = with_head(head.substr(signature.mark.size()), std::move(source));
  if (signature.encoding == nullptr) return source;
  return std::make_unique<WideSource>(std::move(source), signature.encoding, name);
}

std::size_t find_invalid_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    std::uint64_t eight = ~std::uint64_t{0};
    if (text.size() - at >= sizeof eight) std::memcpy(&eight, text.data() + at, sizeof eight);
    if ((eight & 0x8080808080808080U) == 0) {
      at += sizeof eight;
      continue;
    }
    if (static_cast<unsigned char>(text[at]) < 0x80) {
      ++at;
      continue;
    }
    rapidjson::MemoryStream stream(text.data() + at, text.size() - at);
    unsigned code = 0;
    if (!rapidjson::UTF8<>::Decode(stream, &code)) return at;
    at += stream.Tell();
  }
  return std::string_view::npos;
}

std::string from_windows_1252(std::string_view text) {
  static const std::array<std::string, 256> table = [] {
    Converter converter("WINDOWS-1252");
    std::array<std::string, 256> characters;
    for (char32_t byte = 0; byte < characters.size(); ++byte) {
      std::string in(1, static_cast<char>(byte));
      if (!converter.convert(in, characters[byte]))
        append_utf8(byte, characters[byte]);  // Five bytes are unassigned.
    }
    return characters;
  }();
  std::string result;
  for (const char c : text) result += table[static_cast<unsigned char>(c)];
  return result;
}

std::string declared_xml_encoding(std::string_view text) {
  text = trimmed(text);
  const std::string_view declaration = text.substr(0, text.starts_with("<?xml") ? text.find("?>") : 0);
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (quote == std::string_view::npos) return {};
  const std::string_view name =
      declaration.substr(quote + 1, declaration.find(declaration[quote], quote + 1) - quote - 1);
  // A slash would pass options to iconv.
  return lowercase(name).starts_with("utf") ? "" : std::string(name.substr(0, name.find('/')));
}

std::string from_encoding(std::string text, const std::string& encoding, const std::string& name) try {
  std::string result;
  if (Converter(encoding.c_str()).convert(text, result) && text.empty() &&
      find_invalid_utf8(result) == std::string_view::npos)
    return result;
  refuse("declares the encoding {}, but line {} is not in it", excerpt(encoding),
         1 + std::ranges::count(result, '\n'));
} catch (const Refusal& error) {
  refuse("{}: {}", name, error.what());
}

void append_utf8(char32_t code, std::string& text) {
  Appender out{text};
  rapidjson::UTF8<>::Encode(out, code);
}

}  // namespace ptolemaic
