#include "files/io/input.hpp"

#include <algorithm>
#include <cstring>

#include "core/support/error.hpp"
#include "core/support/text.hpp"
#include "files/io/archive.hpp"
#include "files/io/decompress.hpp"
#include "files/io/encoding.hpp"

namespace ptolemaic {
namespace {

constexpr std::size_t chunk = std::size_t{1} << 14U;
constexpr std::size_t usual_read = std::size_t{1} << 18U;
constexpr std::size_t largest_read = std::size_t{1} << 20U;

/// Lines end in LF, CR, CR LF, LF CR, or the CR CR LF of a file that was converted twice.
void unify_line_endings(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  const bool return_follows = kept > 0 && text[kept - 1] == '\n';
  for (std::size_t at = kept; at < text.size(); ++at) {
    const bool paired =
        text[at] == '\r' && (text.compare(at + 1, 1, "\n") == 0 || text.compare(at + 1, 2, "\r\n") == 0 ||
                             (return_follows && text[kept - 1] == '\n'));
    if (!paired) text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

/// Lines that are good UTF-8 stay, since the file may have been joined from two.
std::string with_invalid_lines_converted(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.size() - 1, text.find('\n')) + 1);
    result += find_invalid_utf8(line) == std::string_view::npos ? std::string(line) : from_windows_1252(line);
    text.remove_prefix(line.size());
  }
  return result;
}

/// Joining files leaves their byte-order marks at the start of lines.
void drop_inner_marks(std::string& text) {
  constexpr std::string_view mark = "\xef\xbb\xbf";
  std::size_t kept = text.find(mark);
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size();) {
    if ((kept == 0 || text[kept - 1] == '\n') && text.compare(at, mark.size(), mark) == 0) {
      at += mark.size();
    } else {
      text[kept++] = text[at++];
    }
  }
  text.resize(kept);
}

}  // namespace

Input::Input(std::unique_ptr<Source> source, std::string name, const Limits& limits, Notes notes)
    : source_(decompressed(std::move(source), name, limits)),
      name_(std::move(name)),
      limits_(limits),
      notes_(std::move(notes)) {
  if (std::optional<ArchiveMember> member = unpack_graph_file(source_, name_, limits_)) {
    if (!member->others.empty())
      notes_(fmt::format("{}: read {}, and passed over {}, such as {}", name_, excerpt(member->name),
                         counted(member->others.size(), "other file"), excerpt(member->others[0])));
    name_ += '/' + label_as_line(member->name);
    source_ = decompressed(std::move(member->source), name_, limits_);
  }
  source_ = as_utf8(std::move(source_), name_);
}

bool Input::fetch() {
  if (ended_) return false;
  if (start_ > 0) {
    std::memmove(buffer_.get(), buffer_.get() + start_, end_ - start_);
    end_ -= std::exchange(start_, 0);
  }
  check_size(end_);
  // A source that fills the buffer has more to give at a time.
  const std::size_t wanted = was_filled_ ? std::min(2 * capacity_, usual_read) : chunk;
  if (capacity_ < end_ + wanted) {
    const std::size_t capacity = end_ + end_ / 2 + wanted + chunk;
    char* const old = buffer_.release();
    char* const grown = static_cast<char*>(std::realloc(old, capacity));
    buffer_.reset(grown == nullptr ? old : grown);
    if (grown == nullptr) throw std::bad_alloc();
    capacity_ = capacity;
  }
  const std::size_t count = source_->read(
      {buffer_.get() + end_, std::min({capacity_ - end_ - 1, largest_read, limits_.bytes - end_}) + 1});
  end_ += count;
  was_filled_ = end_ == capacity_;
  ended_ = count == 0;
  return !ended_;
}

void Input::consume(std::size_t count) {
  line_ += line_of(pending(), count) - 1;
  start_ += count;
  if (start_ == end_ && capacity_ > largest_read) {
    buffer_.reset();
    capacity_ = start_ = end_ = 0;
  }
}

std::optional<std::size_t> Input::first_non_blank() {
  for (std::size_t offset = 0; offset < pending().size() || fetch(); ++offset) {
    if (!is_blank(pending()[offset])) return offset;
  }
  return std::nullopt;
}

bool Input::skip_blanks() {
  const auto offset = first_non_blank();
  consume(offset.value_or(pending().size()));
  return offset.has_value();
}

std::string_view Input::line_at(std::size_t offset) {
  std::size_t end = offset;
  for (; end < pending().size() || fetch(); ++end) {
    const char c = pending()[end];
    if (c == '\n' || c == '\r') break;
    if (c == '\0') refuse("{}: is binary data, not a graph in a known format", name_);
  }
  return pending().substr(offset, end - offset);
}

std::string Input::take_text() {
  std::string text;
  do {
    const std::size_t checked = text.size();
    check_size(checked + pending().size());
    append_generously(text, pending());
    start_ = end_;
    if (const std::size_t zero = text.find('\0', checked); zero != std::string::npos)
      refuse("{}:{}: holds a zero byte, so it is not text", name_, line_of(text, zero));
  } while (fetch());
  if (text.ends_with('\x1a')) text.pop_back();  // DOS's end of file.
  unify_line_endings(text);
  if (const std::size_t invalid = find_invalid_utf8(text); invalid != std::string_view::npos) {
    if (const std::string declared = declared_xml_encoding(text); !declared.empty())
      return from_encoding(std::move(text), declared, name_);
    notes_(fmt::format("{}:{}: is not UTF-8; read as Windows-1252", name_, line_of(text, invalid)));
    text = with_invalid_lines_converted(text);
  }
  drop_inner_marks(text);
  return text;
}

void append_generously(std::string& text, std::string_view more) {
  constexpr std::size_t most_spare = std::size_t{1} << 28U;
  if (const std::size_t size = text.size() + more.size(); size > text.capacity())
    text.reserve(size + std::min(3 * size, most_spare));
  text += more;
}

std::size_t line_of(std::string_view text, std::size_t offset) {
  text = text.substr(0, offset);
  text.remove_prefix(
      std::min(text.size(), text.find('\n')));  // An artifact has none, which this sees quickly.
  return 1 + static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

}  // namespace ptolemaic
