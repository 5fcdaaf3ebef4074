#include "files/artifact/instance_reader.hpp"

#include <filesystem>
#include <set>

#include "files/artifact/digraph_section.hpp"
#include "files/formats/formats.hpp"
#include "files/formats/readers.hpp"
#include "files/io/encoding.hpp"
#include "files/tables/label_files.hpp"

namespace ptolemaic {
namespace {

constexpr std::string_view was_directed_key = "was_directed";

/// The length of the object at the start of the input. A damaged one ends where the damage shows.
std::size_t object_length(Input& input) {
  std::size_t depth = 0;
  bool in_string = false;
  std::size_t at = 0;
  do {
    const std::string_view text = input.pending();
    for (; at < text.size(); ++at) {
      const char c = text[at];
      if (c == '"') {
        in_string = !in_string;
      } else if (in_string) {
        if (c == '\n') return at;
        at += c == '\\' ? 1 : 0;
      } else if (c == '{') {
        ++depth;
      } else if (depth == 0 || (c == '}' && --depth == 0)) {
        return at + 1;
      }
    }
  } while (input.fetch());
  return input.pending().size();
}

/// Each value is a list of labels, and some of those are keys too.
bool is_dict_of_neighbours(const std::vector<JsonValue::Member>& members) {
  std::set<std::string> labels;
  bool are_labels = find_member(members, "nodes") == nullptr;
  for (const JsonValue::Member& member : members) {
    if (!member.value.is_array()) return false;
    member.value.for_each_element([&](const JsonValue& value) {
      are_labels = are_labels && !value.is_array() && !value.is_object();
      labels.insert(value.is_string() ? value.string() : std::string(value.text()));
    });
  }
  return are_labels && std::ranges::any_of(members, [&](const JsonValue::Member& member) {
           return labels.contains(member.key);
         });
}

/// "Edge" is good graph6 too.
bool could_be_title(std::string_view line) {
  return line.size() > 3 &&
         std::all_of(line.begin() + 1, line.end(), [](char c) { return c >= 'a' && c <= 'z'; });
}

}  // namespace

InstanceReader::InstanceReader(std::unique_ptr<Source> source, std::string name, ReadOptions options,
                               Notes notes)
    : options_(std::move(options)),
      notes_(std::move(notes)),
      warn_(notes_),
      input_(std::move(source), std::move(name), options_.limits, notes_) {}

bool InstanceReader::has_more() {
  if (mode_ == Mode::unknown)
    return input_.first_non_blank().has_value() ||
           (!options_.format.empty() && !is_graph6_format(options_.format));
  return mode_ != Mode::done && input_.skip_blanks();
}

std::string InstanceReader::upcoming_line() {
  constexpr std::size_t most_bytes = 200;
  while (input_.pending().size() < most_bytes &&
         input_.pending().find_first_of("\n}") == std::string_view::npos && input_.fetch()) {
  }
  const std::string_view text = trimmed(input_.pending());
  const std::string_view line = first_characters(text.substr(0, text.find_first_of("\r\n")), most_bytes);
  return as_utf8(line);
}

std::string InstanceReader::place() const {
  if (mode_ == Mode::done) return input_.name();
  return fmt::format("{}:{}{}", input_.name(), line_, count_ > 1 ? fmt::format(": instance {}", count_) : "");
}

std::optional<Artifact> InstanceReader::next(const Passage& passage) {
  if (!has_more()) return std::nullopt;
  if (mode_ == Mode::unknown) mode_ = detect();
  ++count_;
  std::optional<Artifact> artifact;
  if (mode_ == Mode::document) {
    mode_ = Mode::done;
    artifact = read_document(input_.name(), input_.take_text(), options_);
  } else {
    input_.skip_blanks();
    line_ = input_.line();
    if (mode_ == Mode::graph6) {
      artifact = read_graph6_line();
    } else if (!artifact_is_next(input_)) {
      artifact = read_json();
    } else {
      artifact = read_artifact(options_.weights_path.empty() && options_.protect_path.empty() &&
                                       !options_.graph_class
                                   ? passage
                                   : Passage());
    }
  }
  for (const std::string& flag : count_ == 1 ? unused_flags(options_, format_) : std::vector<std::string>())
    notes_(fmt::format("{}: as {} it has no use for {}, which is ignored", input_.name(), format_, flag));
  if (is_bare_digraph(*artifact) && (options_.graph_class || !options_.protect_path.empty())) {
    refuse("{}: {}", place(),
           options_.graph_class ? "--class is for a graph; of a digraph, a forest is always left"
                                : "--protect is for a graph; in a digraph, give those nodes a high weight");
  }
  if (options_.graph_class && format_ == "artifact") apply_class(*artifact, *options_.graph_class);
  const bool chose_class = format_ != "artifact" || options_.graph_class;
  if (chose_class && artifact->has(was_directed_key) &&
      traits_of(artifact->graph_class()).has_directed_version &&
      !std::exchange(has_warned_of_directions_, true))
    warn_(fmt::format("{}: {}", place(), directed_input_warning));
  if (!options_.weights_path.empty()) {
    apply_weights(*artifact);
  } else if (format_ == "artifact") {
    note_lost_digits(*artifact);
  }
  if (!options_.protect_path.empty()) apply_protection(*artifact);
  return artifact;
}

InstanceReader::Mode InstanceReader::detect() {
  if (is_graph6_format(options_.format)) return Mode::graph6;
  const auto offset = input_.first_non_blank();
  if (!offset || !options_.format.empty()) return Mode::document;
  if (input_.pending()[*offset] == '{') {
    while (trimmed(input_.pending()).size() < 2 && input_.fetch()) {
    }
    if (starts_json_object(input_.pending())) return Mode::json;
  }
  return starts_graph6(*offset) ? Mode::graph6 : Mode::document;
}

bool InstanceReader::starts_graph6(std::size_t offset) {
  const std::size_t length = input_.line_at(offset).size();
  const std::string first(trimmed(input_.pending().substr(offset, length)));
  if (first.starts_with(">>") || input_.name().ends_with(".g6") || input_.name().ends_with(".s6")) {
    if (first.find_first_of(" \t,") == std::string::npos) return true;
  }
  if (!in_graph6_alphabet(first) || (first.starts_with("```") && !is_whole_graph6(first))) return false;
  if (is_whole_graph6(first) && !could_be_title(first)) return true;
  std::size_t next = offset + length;
  while ((next < input_.pending().size() || input_.fetch()) && is_blank(input_.pending()[next])) ++next;
  const std::string_view second = trimmed(input_.line_at(next));
  const bool other_format = first.find_first_of("|[{") != std::string::npos ||
                            equal_ignoring_case(first, "graph") || equal_ignoring_case(first, "digraph");
  if (is_whole_graph6(first)) return second.empty() || in_graph6_alphabet(second);
  // A damaged line is still graph6, but two in a row are more likely words.
  return !other_format && (second.empty() || is_whole_graph6(second));
}

Artifact InstanceReader::read_document(const std::string& name, std::string_view text,
                                       const ReadOptions& options) {
  GraphFile file = read_graph_document({name, text, options, notes_});
  format_ = std::move(file.format);
  if (options.digraph) {
    checked_digraph(file.digraph, name);
    Artifact artifact;
    write_arc_list(artifact, file.digraph);
    return artifact;
  }
  Artifact artifact(std::move(file.graph));
  if (file.is_directed) artifact.set(was_directed_key, "true");
  return artifact;
}

Artifact InstanceReader::read_graph6_line() {
  const std::string& line = graph6_line_ = input_.line_at(0);
  input_.consume(line.size());
  const std::string name = place();
  Document{name, line, options_, notes_}.check_line_length(line.size(), 0);
  options_.format = "graph6";
  return read_document(name, trimmed(line), options_);
}

Artifact InstanceReader::read_artifact(const Passage& passage) {
  format_ = "artifact";
  JsonScanner scanner(options_.limits.nesting);
  try {
    return read_arriving_artifact(input_, scanner, passage);
  } catch (const JsonSyntaxError& error) {
    line_ += scanner.line_feeds();
    refuse("{}: column {}: {}", place(), error.offset - scanner.line_start() + 1, error.what());
  } catch (const Withdrawn& error) {
    throw Withdrawn(fmt::format("{}: {}", place(), error.what()));
  } catch (const Refusal& error) {
    if (std::string_view(error.what()).starts_with(input_.name() + ":")) throw;
    refuse("{}: {}", place(), error.what());
  }
}

/// Node-link JSON, or an artifact whose keys come in another order. Which it is shows only at its end.
Artifact InstanceReader::read_json() {
  const std::size_t length = object_length(input_);
  auto text = std::make_shared<std::string>(input_.pending().substr(0, length));
  input_.consume(text->size());
  if (find_invalid_utf8(*text) != std::string_view::npos && text->find("\"artifact\"") == std::string::npos) {
    notes_(fmt::format("{}: is not UTF-8; read as Windows-1252", place()));
    *text = from_windows_1252(*text);
  }
  try {
    auto members = JsonValue::parse_object(*text, options_.limits.nesting);
    const auto has = [&](std::string_view key) { return find_member(members, key) != nullptr; };
    if (!has("artifact") && is_dict_of_neighbours(members)) {
      ReadOptions as_pairs = options_;
      as_pairs.format = "pairs";
      return read_document(count_ > 1 ? place() : input_.name(), *text, as_pairs);
    }
    if (has("artifact") || !(has("nodes") || has("elements"))) {
      if (!has("artifact") && !has("graph") && !has("icd"))
        refuse(
            R"(the JSON has no key "artifact", and no "nodes" or "elements" as the JSON of NetworkX, D3 and Cytoscape has)");
      format_ = "artifact";
      return {text, std::move(members)};
    }
  } catch (const JsonSyntaxError& error) {
    const std::size_t line_start = error.offset == 0 ? 0 : text->rfind('\n', error.offset - 1) + 1;
    line_ += line_of(*text, error.offset) - 1;
    refuse("{}: column {}: {}", place(), error.offset - line_start + 1, error.what());
  } catch (const Refusal& error) {
    if (std::string_view(error.what()).starts_with(input_.name() + ":")) throw;
    refuse("{}: {}", place(), error.what());
  }
  return read_document(count_ > 1 ? place() : input_.name(), *text, options_);
}

void InstanceReader::note_lost_digits(const Artifact& artifact) const {
  if (!artifact.has("graph") || !artifact.text_of("graph").starts_with('{')) return;
  const Section graph = artifact.section("graph");
  const std::string_view text = graph.find("weights") != nullptr ? graph["weights"].text() : "";
  for (std::size_t start = 1; start < text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size() - 1);
    if (const std::string_view number = trimmed(text.substr(start, end - start)); loses_digits(number)) {
      return notes_(fmt::format("{}: weight {} has more digits than are kept, and is rounded", place(),
                                excerpt(number)));
    }
    start = end + 1;
  }
}

void InstanceReader::apply_class(Artifact& artifact, GraphClass graph_class) const try {
  if (options_.multigraph && artifact.graph_class() != graph_class)
    refuse(
        "--multigraph: this artifact has lost any loops and repeated edges; start again from the graph file");
  artifact.require_class(graph_class);
} catch (const Refusal& error) {
  refuse("{}: {}", place(), error.what());
}

void InstanceReader::apply_protection(Artifact& artifact) try {
  if (!protect_text_) protect_text_ = Input(options_.protect_path, options_.limits, notes_).take_text();
  Flags vertices = read_vertex_set({display_name(options_.protect_path), *protect_text_, options_, notes_},
                                   artifact.graph().labels);
  if (count_ == 1 && listed(vertices).empty())
    notes_(display_name(options_.protect_path) + ": names no vertex, so it protects none");
  artifact.protect(std::move(vertices));
} catch (const Refusal& error) {
  if (count_ == 1 && std::string_view(error.what()).starts_with(display_name(options_.protect_path))) throw;
  refuse("{}: {}", place(), error.what());
}

std::string_view InstanceReader::graph6_line() const {
  const std::size_t header_end = graph6_line_.starts_with(">>") ? graph6_line_.find("<<") + 2 : 0;
  return trimmed(std::string_view(graph6_line_).substr(header_end));
}

bool InstanceReader::is_one_of_several() {
  if (count_ > 1 || mode_ == Mode::done) return count_ > 1;
  std::error_code error;
  return !std::filesystem::is_regular_file(input_.name(), error) || has_more();
}

void InstanceReader::apply_weights(Artifact& artifact) {
  const std::string name = display_name(options_.weights_path);
  if (!weights_text_) weights_text_ = Input(options_.weights_path, options_.limits, notes_).take_text();
  const ReadOptions options{.weight_attribute = options_.weight_attribute, .limits = options_.limits};
  try {
    const Document document{name, *weights_text_, options, notes_};
    if (!is_bare_digraph(artifact))
      return artifact.set_weights(
          read_weights(document, artifact.graph().labels, artifact.graph().stated_weights()));
    ArcList digraph = read_arc_list(artifact);
    digraph.weights = read_weights(document, digraph.names(), digraph.weights);
    write_arc_list(artifact, digraph);
  } catch (const Refusal& error) {
    if (count_ == 1 && std::string_view(error.what()).starts_with(name)) throw;
    refuse("{}: {}", place(), error.what());
  }
}

}  // namespace ptolemaic
