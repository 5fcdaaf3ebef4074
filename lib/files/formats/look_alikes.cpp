#include "files/formats/look_alikes.hpp"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>
#include <unordered_map>

namespace ptolemaic {
namespace {

/// The label in Unicode's composed form, or nothing if that is how it is written.
std::optional<std::string> composed(std::string_view label) {
  constexpr unsigned char first_byte_of_accents = 0xCC;  // Nothing below U+0300 changes.
  if (std::ranges::all_of(label, [](unsigned char byte) { return byte < first_byte_of_accents; }))
    return std::nullopt;
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(label.data()), std::ssize(label), &bytes,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, std::free);
  if (size < 0) return std::nullopt;
  std::string text(bytes, bytes + size);
  return text != label ? std::optional(std::move(text)) : std::nullopt;
}

}  // namespace

std::optional<Edge> find_look_alikes(const Labels& labels) {
  std::unordered_map<std::string, Vertex> respelled;
  for (Vertex v = 0; v < labels.size(); ++v) {
    std::optional<std::string> text = composed(labels[v]);
    if (!text) continue;
    if (const auto [entry, is_new] = respelled.try_emplace(std::move(*text), v); !is_new)
      return Edge(entry->second, v);
  }
  for (Vertex v = 0; v < labels.size() && !respelled.empty(); ++v) {
    if (const auto found = respelled.find(std::string(labels[v])); found != respelled.end())
      return Edge(v, found->second);
  }
  return std::nullopt;
}

}  // namespace ptolemaic
