#include "files/artifact/artifact.hpp"

#include <array>

#include "core/support/text.hpp"
#include "core/weights/working_graph.hpp"
#include "files/artifact/graph_section.hpp"

namespace ptolemaic {
namespace {

struct KnownSection {
  std::string_view name;
  std::string_view tool;
  std::array<std::string_view, 3> dependents;
};

constexpr std::array<KnownSection, 9> known_sections{{
    {"graph", "read-graph", {"forbid", "certificate", "proof"}},
    {"forbid", "forbid-lp", {"icd"}},
    {"icd", "icd-build", {"fvsp"}},
    {"fvsp", "fvsp-round", {"solution"}},
    {"solution", "lift-solution or improve-solution", {"verdict", "explanation"}},
    {"explanation", "explain-solution", {}},
    {"certificate", "prove-bound", {"verdict"}},
    {"proof", "solve-exact", {"verdict"}},
    {"verdict", "verify-ptolemaic --json", {}},
}};

const KnownSection* known(std::string_view name) {
  const auto* const found = std::ranges::find(known_sections, name, &KnownSection::name);
  return found == known_sections.end() ? nullptr : found;
}

/// The sections that were derived from `name`, however indirectly.
std::vector<std::string_view> derived_from(std::string_view name) {
  std::vector<std::string_view> names{name};
  for (std::size_t i = 0; i < names.size() && known(names[i]) != nullptr; ++i) {
    for (const std::string_view dependent : known(names[i])->dependents) {
      if (!dependent.empty()) names.push_back(dependent);
    }
  }
  names.erase(names.begin());
  return names;
}

void check_version(const JsonValue& version) {
  const double number = version.number();
  if (number > artifact_version) {
    refuse("artifact: version {} is newer than the version {} that this release reads; upgrade ptolemaic",
           number, artifact_version);
  }
  if (number != artifact_version) version.must_be("the version number 1");
}

}  // namespace

const JsonValue* Section::find(std::string_view key) const {
  const JsonValue* value = find_member(members_, key);
  return value == nullptr || value->is_null() ? nullptr : value;
}

const JsonValue& Section::operator[](std::string_view key) const {
  if (find(key) == nullptr) refuse("{}.{}: the key is missing", name_, key);
  return *find(key);
}

Artifact::Artifact(LabelledGraph graph)
    : entries_{{{"graph", {}, {}}, nullptr}},
      graph_(std::make_shared<const LabelledGraph>(std::move(graph))) {
  name_class(graph_->graph.graph_class());
}

Artifact::Artifact(const std::shared_ptr<const std::string>& text, std::vector<JsonValue::Member> members) {
  for (JsonValue::Member& member : members) add(std::move(member), text);
}

void Artifact::add(JsonValue::Member member, const std::shared_ptr<const std::string>& text, bool passed_on) {
  if (member.key == "artifact") return check_version(member.value);
  if (member.key == "class") graph_.reset();
  if (!member.value.is_null() || known(member.key) == nullptr) entries_.push_back({std::move(member), text});
  if (passed_on) written_ahead_ = entries_.size();
}

bool Artifact::is_replaced_with(std::string_view name, std::string_view written) {
  return name == written || std::ranges::count(derived_from(written), name) > 0;
}

const Artifact::Entry* Artifact::find(std::string_view name) const {
  const auto found =
      std::ranges::find_if(entries_, [&](const Entry& entry) { return entry.member.key == name; });
  return found == entries_.end() ? nullptr : &*found;
}

bool Artifact::has(std::string_view name) const { return find(name) != nullptr; }

Section Artifact::section(std::string_view name) const {
  const Entry* entry = find(name);
  if (entry == nullptr && name == "graph" && has("icd"))
    refuse("the artifact has no \"graph\" section, only a digraph; fvsp-round solves that");
  if (entry == nullptr) refuse("the artifact has no \"{}\" section; {} adds it", name, known(name)->tool);
  return {std::string(name),
          entry->member.members.empty() ? entry->member.value.members() : entry->member.members};
}

GraphClass Artifact::graph_class() const {
  const Entry* entry = find("class");
  if (entry == nullptr || entry->member.value.is_null()) return default_class;
  const JsonValue& name = entry->member.value;
  const std::optional<GraphClass> named = name.is_string() ? class_named(name.string()) : std::nullopt;
  if (!named) name.must_be(R"("ptolemaic" or "forest")");
  return *named;
}

void Artifact::require_class(GraphClass wanted) {
  const GraphClass own = graph_class();
  if (wanted == own) return;
  const auto is_result = [](const Entry& entry) {
    return entry.member.key != "graph" && known(entry.member.key) != nullptr;
  };
  if (own != default_class || std::ranges::any_of(entries_, is_result))
    refuse(
        "--class {}: this artifact is of the class {}, and classes are never mixed; start again from the "
        "graph file",
        class_name(wanted), class_name(own));
  drop("class");
  name_class(wanted);
  graph_.reset();
  working_.reset();
}

/// It goes before the graph, which a stage may then parse as soon as that has arrived.
void Artifact::name_class(GraphClass graph_class) {
  if (graph_class == default_class) return;
  set("class", json_quoted(class_name(graph_class)));
  std::stable_partition(entries_.begin(), entries_.end(),
                        [](const Entry& entry) { return entry.member.key == "class"; });
}

const SharedGraph& Artifact::shared_graph() const {
  if (!graph_)
    graph_ = std::make_shared<const LabelledGraph>(read_graph_section(section("graph"), graph_class()));
  return graph_;
}

const WorkingGraph& Artifact::working() const {
  if (!working_) working_ = std::make_shared<const WorkingGraph>(shared_graph());
  return *working_;
}

void Artifact::drop(std::string_view name) {
  std::erase_if(entries_, [&](const Entry& entry) { return entry.member.key == name; });
}

void Artifact::set(std::string_view name, std::string json) {
  for (const std::string_view stale : derived_from(name)) drop(stale);
  const auto text = std::make_shared<const std::string>(std::move(json));
  Entry entry{{std::string(name), {*text, std::string(name)}, {}}, text};
  if (const Entry* old = find(name)) {
    entries_[static_cast<std::size_t>(old - entries_.data())] = std::move(entry);
  } else {
    const bool ends_with_clock = !entries_.empty() && entries_.back().member.key == clock_key;
    entries_.insert(entries_.end() - (ends_with_clock ? 1 : 0), std::move(entry));
  }
}

void Artifact::set_weights(std::vector<double> weights) {
  if (weights != graph().stated_weights()) replace_graph(std::move(weights), graph().protection.vertices);
}

void Artifact::protect(Flags vertices) {
  for (const Vertex v : graph().protection.vertices) vertices[v] = 1;
  if (listed(vertices) == graph().protection.vertices) return;
  const std::string solution(has("solution") ? text_of("solution") : "");
  const std::string certificate(has("certificate") ? text_of("certificate") : "");
  replace_graph(graph().stated_weights(), listed(vertices));
  if (!solution.empty()) set("solution", solution);
  if (!certificate.empty()) set("certificate", certificate);
}

void Artifact::replace_graph(std::vector<double> weights, Vertices protected_vertices) {
  LabelledGraph changed = graph();
  changed.set_weights(std::move(weights), std::move(protected_vertices));
  graph_ = std::make_shared<const LabelledGraph>(std::move(changed));
  working_.reset();
  set("graph", graph_section_json(*graph_, find("graph")->member.members));
}

void Artifact::write(const std::function<void(std::string_view)>& write) const {
  write_sections(write);
  write("}\n");
}

void Artifact::write_ahead(const std::function<void(std::string_view)>& write) {
  write_sections(write);
  written_ahead_ = entries_.size();
}

void Artifact::write_sections(const std::function<void(std::string_view)>& write) const {
  if (!written_ahead_) write(fmt::format("{{\"artifact\":{}", artifact_version));
  for (const Entry& entry : std::span(entries_).subspan(written_ahead_.value_or(0))) {
    write(fmt::format(",{}:", json_quoted(entry.member.key)));
    const std::string_view text = entry.member.value.text();
    if (text.empty()) {
      write(graph_section_json(graph(), {}));
    } else if (text.find('\n') != std::string_view::npos || text.find('\r') != std::string_view::npos) {
      write(compact_json(text));
    } else {
      write(text);
    }
  }
}

std::string Artifact::to_line() const {
  std::string line;
  write([&](std::string_view part) { line += part; });
  return line;
}

}  // namespace ptolemaic
