#include "files/io/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <algorithm>
#include <clocale>

#include "core/support/error.hpp"
#include "core/support/text.hpp"
#include "files/io/encoding.hpp"

namespace ptolemaic {
namespace {

constexpr std::size_t tar_mark_offset = 257;
constexpr std::string_view tar_mark = "ustar";
constexpr std::size_t chunk_size = std::size_t{1} << 16U;

bool is_archive(std::string_view head) {
  const bool is_tar = head.size() > tar_mark_offset && head.substr(tar_mark_offset) == tar_mark &&
                      head.find('\0') != std::string_view::npos;
  return is_tar || head.starts_with("PK\x03\x04");
}

/// A stream of graphs must not be kept waiting for more bytes than its first line has.
bool may_be_archive(std::string_view head) {
  return !head.starts_with('{') && head.find_first_of("\r\n") == std::string_view::npos;
}

std::string base_name(const std::string& path) { return lowercase(path.substr(path.rfind('/') + 1)); }

/// Whether one of the parts between the dots of the file's name is among `words`.
bool has_part(const std::string& path, std::initializer_list<std::string_view> words) {
  const std::string dotted = '.' + base_name(path) + '.';
  return std::ranges::any_of(words, [&](std::string_view word) {
    return dotted.find(fmt::format(".{}.", word)) != std::string::npos;
  });
}

/// What comes with a download, and is no graph.
bool is_accessory(const std::string& path) {
  const std::string name = base_name(path);
  return name.starts_with('.') || name.starts_with("readme") || path.starts_with("__MACOSX/") ||
         has_part(path, {"license", "licence", "copying", "citation", "changelog", "meta", "ent", "md",
                         "html", "htm", "pdf", "png", "jpg", "bib"});
}

bool is_named_as_graph(const std::string& path) {
  return has_part(path, {"out", "edges", "edgelist", "adjlist", "mtx",    "gml", "graphml", "gexf",  "net",
                         "paj", "dot",   "gv",       "gr",      "dimacs", "col", "clq",     "graph", "metis",
                         "g6",  "s6",    "sif",      "gdf",     "tgf",    "lgl", "cyjs"});
}

/// libarchive spells names in the locale's encoding, and loses those that it cannot. This sets one of UTF-8,
/// for the calling thread alone, while it lives.
class Utf8Locale {
 public:
  Utf8Locale() : own_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)), before_(uselocale(own_)) {}
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() {
    uselocale(before_);
    if (own_ != nullptr) freelocale(own_);
  }

 private:
  locale_t own_;
  locale_t before_;
};

/// One pass over an archive. It is held in memory, since a zip lists its files at its end.
class ArchiveReader final : public Source {
 public:
  ArchiveReader(std::shared_ptr<const std::string> bytes, std::string name)
      : bytes_(std::move(bytes)), name_(std::move(name)) {
    if (!archive_) throw std::bad_alloc();
    archive_read_support_format_tar(archive_.get());
    archive_read_support_format_zip_seekable(archive_.get());
    if (archive_read_open_memory(archive_.get(), bytes_->data(), bytes_->size()) != ARCHIVE_OK)
      refuse_damage();
  }

  /// Moves to the next regular file, and returns its path.
  std::optional<std::string> next_file() {
    const Utf8Locale locale;
    for (archive_entry* entry = nullptr;;) {
      const int status = archive_read_next_header(archive_.get(), &entry);
      if (status == ARCHIVE_EOF) return std::nullopt;
      if (status != ARCHIVE_OK && status != ARCHIVE_WARN) refuse_damage();
      if (archive_entry_filetype(entry) != AE_IFREG) continue;
      const char* const path = archive_entry_pathname(entry);
      return path != nullptr ? as_utf8(path) : "a file";
    }
  }

  std::size_t read(std::span<char> buffer) override {
    const la_ssize_t count = archive_read_data(archive_.get(), buffer.data(), buffer.size());
    if (count < 0) refuse_damage();
    return static_cast<std::size_t>(count);
  }

 private:
  [[noreturn]] void refuse_damage() const {
    const char* const cause = archive_error_string(archive_.get());
    refuse("{}: the archive is damaged, encrypted or cut short: {}", name_,
           label_as_line(trimmed(cause != nullptr ? cause : "no cause given")));
  }

  std::shared_ptr<const std::string> bytes_;
  std::string name_;
  std::unique_ptr<archive, decltype(&archive_read_free)> archive_{archive_read_new(), archive_read_free};
};

/// The positions in `paths` of the files that could be the graph.
std::vector<std::size_t> candidates(const std::vector<std::string>& paths, const std::string& name) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (paths[i] == "[Content_Types].xml" || paths[i] == "mimetype")
      refuse("{}: is a workbook; save the sheet as CSV", name);
    if (!is_accessory(paths[i])) found.push_back(i);
  }
  if (found.empty()) refuse("{}: the archive holds no graph file", name);
  return found;
}

}  // namespace

std::optional<ArchiveMember> unpack_graph_file(std::unique_ptr<Source>& source, const std::string& name,
                                               const Limits& limits) {
  const auto bytes =
      std::make_shared<std::string>(read_head(*source, tar_mark_offset + tar_mark.size(), may_be_archive));
  if (!is_archive(*bytes)) {
    source = with_head(std::move(*bytes), std::move(source));
    return std::nullopt;
  }
  std::vector<char> chunk(chunk_size);
  while (const std::size_t count = source->read(chunk)) {
    limits.check_bytes(bytes->append(chunk.data(), count).size(), name);
  }

  std::vector<std::string> paths;
  for (ArchiveReader listing(bytes, name); auto path = listing.next_file();)
    paths.push_back(std::move(*path));
  const std::vector<std::size_t> possible = candidates(paths, name);
  std::vector<std::size_t> likely = possible;
  if (possible.size() > 1) std::erase_if(likely, [&](std::size_t i) { return !is_named_as_graph(paths[i]); });
  if (likely.size() != 1) {
    const std::vector<std::size_t>& rivals = likely.empty() ? possible : likely;
    refuse(
        "{}: the archive holds {} files that could be the graph, such as {} and {}; unpack it, and name one",
        name, rivals.size(), excerpt(paths[rivals[0]]), excerpt(paths[rivals[1]]));
  }

  auto reader = std::make_unique<ArchiveReader>(bytes, name);
  for (std::size_t i = 0; i <= likely[0]; ++i) reader->next_file();
  ArchiveMember member{paths[likely[0]], std::move(reader)};
  for (const std::size_t i : possible) {
    if (i != likely[0]) member.others.push_back(paths[i]);
  }
  return member;
}

}  // namespace ptolemaic
