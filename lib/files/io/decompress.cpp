// The four libraries are called directly, because each then says whether its stream really ended.
#include "files/io/decompress.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <vector>

#include "core/support/error.hpp"

namespace ptolemaic {
namespace {

using namespace std::string_view_literals;

enum class Outcome : std::uint8_t { going, ended, damaged, too_large };

/// Runs one call of a library whose stream has zlib's four fields, and advances the spans by what it used.
template <typename Stream, typename Call>
auto pump(Stream& stream, std::span<char>& in, std::span<char>& out, Call call) {
  stream.next_in =
      reinterpret_cast<std::remove_const_t<std::remove_pointer_t<decltype(stream.next_in)>>*>(in.data());
  stream.avail_in = static_cast<unsigned>(in.size());
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = static_cast<unsigned>(out.size());
  const auto status = call();
  in = in.last(stream.avail_in);
  out = out.last(stream.avail_out);
  return status;
}

struct Gzip {
  static constexpr const char* format = "gzip";
  z_stream stream{};
  bool open(const Limits& /*limits*/) { return inflateInit2(&stream, MAX_WBITS + 16) == Z_OK; }
  void close() { inflateEnd(&stream); }
  Outcome step(std::span<char>& in, std::span<char>& out) {
    const int status = pump(stream, in, out, [&] { return inflate(&stream, Z_NO_FLUSH); });
    if (status == Z_OK || status == Z_BUF_ERROR) return Outcome::going;
    return status == Z_STREAM_END ? Outcome::ended : Outcome::damaged;
  }
};

struct Xz {
  static constexpr const char* format = "xz";
  lzma_stream stream{};
  bool open(const Limits& /*limits*/) { return lzma_stream_decoder(&stream, UINT64_MAX, 0) == LZMA_OK; }
  void close() { lzma_end(&stream); }
  Outcome step(std::span<char>& in, std::span<char>& out) {
    const lzma_ret status = pump(stream, in, out, [&] { return lzma_code(&stream, LZMA_RUN); });
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_OK || status == LZMA_BUF_ERROR) return Outcome::going;
    return status == LZMA_STREAM_END ? Outcome::ended : Outcome::damaged;
  }
};

struct Bzip2 {
  static constexpr const char* format = "bzip2";
  bz_stream stream{};
  bool open(const Limits& /*limits*/) { return BZ2_bzDecompressInit(&stream, 0, 0) == BZ_OK; }
  void close() { BZ2_bzDecompressEnd(&stream); }
  Outcome step(std::span<char>& in, std::span<char>& out) {
    const int status = pump(stream, in, out, [&] { return BZ2_bzDecompress(&stream); });
    if (status == BZ_OK) return Outcome::going;
    return status == BZ_STREAM_END ? Outcome::ended : Outcome::damaged;
  }
};

struct Zstd {
  static constexpr const char* format = "zstd";
  ZSTD_DStream* stream = nullptr;
  bool open(const Limits& limits) {
    stream = ZSTD_createDStream();
    // "zstd --long" asks for a larger window than the usual 2^27 bytes. That is allocated at once, so the
    // limit on bytes holds for it.
    const int window_bits = std::clamp(static_cast<int>(std::bit_width(limits.bytes)) - 1, 27,
                                       ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    if (stream != nullptr) ZSTD_DCtx_setParameter(stream, ZSTD_d_windowLogMax, window_bits);
    return stream != nullptr;
  }
  void close() const { ZSTD_freeDStream(stream); }
  Outcome step(std::span<char>& in, std::span<char>& out) const {
    ZSTD_inBuffer input{in.data(), in.size(), 0};
    ZSTD_outBuffer output{out.data(), out.size(), 0};
    const std::size_t status = ZSTD_decompressStream(stream, &output, &input);
    in = in.subspan(input.pos);
    out = out.subspan(output.pos);
    if (ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation) throw std::bad_alloc();
    if (ZSTD_getErrorCode(status) == ZSTD_error_frameParameter_windowTooLarge) return Outcome::too_large;
    if (ZSTD_isError(status) != 0) return Outcome::damaged;
    return status == 0 ? Outcome::ended : Outcome::going;
  }
};

template <typename Codec>
class Decompressor final : public Source {
 public:
  Decompressor(std::unique_ptr<Source> source, std::string name, const Limits& limits)
      : source_(std::move(source)), name_(std::move(name)), limits_(limits) {}
  ~Decompressor() override {
    if (codec_) codec_->close();
  }

  std::size_t read(std::span<char> buffer) override {
    buffer = buffer.first(std::min<std::size_t>(buffer.size(), 1U << 30U));
    for (std::span<char> out = buffer;;) {
      if (codec_) step(out);
      if (out.size() < buffer.size()) return buffer.size() - out.size();
      if (unread_.empty()) unread_ = std::span(compressed_).first(source_->read(compressed_));
      if (unread_.empty() && codec_) refuse("{}: the {} data is cut short", name_, Codec::format);
      if (unread_.empty()) return 0;
      // Several streams may follow one another, with zeros as padding.
      while (!codec_ && !unread_.empty() && unread_.front() == '\0') unread_ = unread_.subspan(1);
      if (!codec_ && !unread_.empty() && !codec_.emplace().open(limits_)) throw std::bad_alloc();
    }
  }

 private:
  void step(std::span<char>& out) {
    const Outcome outcome = codec_->step(unread_, out);
    if (outcome == Outcome::damaged) refuse("{}: the {} data is damaged", name_, Codec::format);
    if (outcome == Outcome::too_large)
      refuse("{}: the {} data needs a window of more than the limit on bytes; raise it with --max-bytes",
             name_, Codec::format);
    if (outcome != Outcome::ended) return;
    codec_->close();
    codec_.reset();
  }

  std::unique_ptr<Source> source_;
  std::string name_;
  Limits limits_;
  std::optional<Codec> codec_;
  std::vector<char> compressed_ = std::vector<char>(1U << 16U);
  std::span<char> unread_;
};

constexpr auto gzip_magic = "\x1f\x8b"sv;
constexpr auto xz_magic = "\xfd\x37zXZ\0"sv;
constexpr auto bzip2_magic = "BZh"sv;
constexpr auto zstd_magic = "\x28\xb5\x2f\xfd"sv;
constexpr std::size_t head_size = 10;

/// Binary files that people keep graphs in, and what to do about them.
constexpr std::array<std::pair<std::string_view, std::string_view>, 6> binary_kinds{{
    {"\x93NUMPY"sv, "a NumPy array; write it with numpy.savetxt"},
    {"\x80\x04\x95"sv, "a Python pickle; write the graph as GraphML or as an edge list"},
    {"\x80\x05\x95"sv, "a Python pickle; write the graph as GraphML or as an edge list"},
    {"\x89HDF"sv, "an HDF5 file; write the edges as CSV"},
    {"PAR1\x15"sv, "a Parquet table; write it as CSV"},
    {"\xd0\xcf\x11\xe0"sv, "a workbook; save the sheet as CSV"},
}};

/// No mark holds a line ending, and a stream of short lines must not be kept waiting.
bool is_undecided(std::string_view head) { return head.find_first_of("\r\n") == std::string_view::npos; }

/// A frame of data, or one of the sixteen kinds that a reader skips.
bool is_zstd(std::string_view head) {
  return head.starts_with(zstd_magic) ||
         (!head.empty() && (head[0] & 0xf0) == 0x50 && head.substr(1).starts_with("\x2a\x4d\x18"sv));
}

/// Its first letters could begin a label, so the mark of the first block, or of the end, must follow.
bool is_bzip2(std::string_view head) {
  return head.starts_with(bzip2_magic) && head.size() > 4 &&
         (head[4] == '\x17' || "1AY&SY"sv.starts_with(head.substr(4)));
}

}  // namespace

std::unique_ptr<Source> decompressed(std::unique_ptr<Source> source, const std::string& name,
                                     const Limits& limits) {
  const std::string head = read_head(*source, head_size, is_undecided);
  source = with_head(head, std::move(source));
  if (head.starts_with(gzip_magic))
    return std::make_unique<Decompressor<Gzip>>(std::move(source), name, limits);
  if (head.starts_with(xz_magic)) return std::make_unique<Decompressor<Xz>>(std::move(source), name, limits);
  if (is_bzip2(head)) return std::make_unique<Decompressor<Bzip2>>(std::move(source), name, limits);
  if (is_zstd(head)) return std::make_unique<Decompressor<Zstd>>(std::move(source), name, limits);
  for (const auto& [mark, kind] : binary_kinds) {
    if (head.starts_with(mark)) refuse("{}: is {}", name, kind);
  }
  return source;
}

}  // namespace ptolemaic
