#include "files/tables/label_files.hpp"

#include "files/io/json_reader.hpp"
#include "files/tables/sample.hpp"
#include "files/tables/table.hpp"

namespace ptolemaic {
namespace {

/// "1,234" or "1.234": a fraction, or a number with a thousands separator.
bool could_be_grouped(std::string_view cell, char mark) {
  const std::size_t at = cell.find(mark);
  return at >= 1 && at <= 3 && cell.size() == at + 4 && cell[0] != '0' && parse_count(cell.substr(0, at)) &&
         parse_count(cell.substr(at + 1));
}

class WeightsReader {
 public:
  WeightsReader(const Document& document, const Labels& labels)
      : document_(document), labels_(labels), index_(labels) {}

  std::vector<double> read(std::vector<double> weights) {
    choose_dialect();
    if (!read_column()) read_rows();
    const auto proves = [&](char mark) {
      return std::ranges::any_of(entries_, [&](const Entry& entry) {
        const std::size_t last = entry.weight.find_last_of(",.");
        return last != std::string::npos && entry.weight[last] == mark && entry.weight.find(mark) == last &&
               !could_be_grouped(entry.weight, mark);
      });
    };
    decimal_point_ = proves('.');
    decimal_comma_ = proves(',');

    Flags given(weights.size());
    for (const Entry& entry : entries_) {
      const double weight = weight_of(entry);
      if (std::exchange(given[entry.vertex], 1) && weights[entry.vertex] != weight) {
        document_.refuse(entry.line, "vertex {} has two weights, {} and {}", excerpt(labels_[entry.vertex]),
                         weights[entry.vertex], weight);
      }
      weights[entry.vertex] = weight;
    }
    if (entries_.empty() && !weights.empty()) document_.refuse(0, "has no row of label and weight");
    if (const Vertices missing = listed(given, false); !missing.empty()) {
      document_.note(0, "has no row for {}, such as {}, which keeps the weight {}",
                     counted(missing.size(), "vertex", "vertices"), excerpt(labels_[missing[0]]),
                     weights[missing[0]]);
    }
    return weights;
  }

 private:
  struct Entry {
    Vertex vertex;
    std::string weight;
    std::size_t line;
  };

  /// "a 0,5" has a comma, but no label "a 0".
  void choose_dialect() {
    dialect_ = detect_dialect(document_);
    for (Vertex v = 0; v < labels_.size() && !dialect_.hashtags; ++v) {
      dialect_.hashtags = labels_[v].starts_with('#') || labels_[v].starts_with('%');
    }
    const auto known_rows = [&](char delimiter) {
      std::size_t known = 0;
      try {
        for (Table table(document_, {delimiter, dialect_.hashtags}); table.line() < 100 && table.next();) {
          known += table.cells().size() > 1 && index_.find(table.cell(0)) != none ? 1 : 0;
        }
      } catch (const Refusal&) {
        return std::size_t{0};
      }
      return known;
    };
    for (const char other : {'\t', ';', ' '}) {
      if (known_rows(other) > known_rows(dialect_.delimiter)) dialect_.delimiter = other;
    }
  }

  /// One weight a line, perhaps under a heading. False if the file is not like that.
  bool read_column() {
    std::vector<Entry> column;
    bool has_heading = false;
    for (Table table(document_, dialect_); table.next();) {
      if (table.cells().size() > 1) return false;
      if (parse_number(table.cell(0)) || !column.empty() || std::exchange(has_heading, true))
        column.push_back({none, std::string(table.cell(0)), table.line()});
    }
    if (column.empty() || !parse_number(column[0].weight)) return false;

    const std::size_t size = labels_.size();
    // pandas heads a column that has no name with 0.
    if (column.size() == size + 1 && column[0].weight == "0" && document_.has_extension(".csv")) {
      document_.note(column[0].line, "taken for a header");
      column.erase(column.begin());
    }
    if (column.size() != size)
      document_.refuse(0, "has {}, one a line, but the graph has {}; give rows of label and weight",
                       counted(column.size(), "weight"), counted(size, "vertex", "vertices"));
    const std::size_t first = index_.find("0") == none ? 1 : 0;
    for (std::size_t i = 0; i < size; ++i) {
      column[i].vertex = index_.find(std::to_string(first + i));
      if (column[i].vertex == none)
        document_.refuse(0,
                         "has one weight a line, which needs vertices numbered from 0 or 1, but there is no "
                         "vertex {}; give rows of label and weight",
                         first + i);
    }
    entries_ = std::move(column);
    return true;
  }

  [[nodiscard]] Vertex find(std::string_view label) const {
    const Vertex v = index_.find(label);
    const auto number = v == none ? whole_number_in_float(label) : std::nullopt;
    return number ? index_.find(*number) : v;
  }

  void read_rows() {
    constexpr std::size_t most_rows_above = 12;
    std::size_t rows_above = 0;
    for (Table table(document_, dialect_); table.next();) {
      if (entries_.empty() && rows_above < most_rows_above && take_heading(table)) {
        ++rows_above;
      } else {
        add_entry(table);
      }
    }
  }

  /// True for a title or a header, which may name the columns.
  bool take_heading(const Table& table) {
    const auto& cells = table.cells();
    const auto column_named = [&](std::initializer_list<std::string_view> names) {
      for (const std::string_view name : names) {
        const auto found = std::ranges::find_if(cells, [&](std::string_view cell) {
          return !cell.empty() && column_key(cell) == column_key(name);
        });
        if (found != cells.end() && !name.empty()) return static_cast<std::size_t>(found - cells.begin());
      }
      return SIZE_MAX;
    };
    const std::string& attribute = document_.options.weight_attribute;
    const std::size_t weight =
        attribute.empty() ? column_named({"weight", "weights", "cost", "value"}) : column_named({attribute});
    if (weight != SIZE_MAX && cells.size() > 1 && std::ranges::none_of(cells, is_numeric)) {
      const std::size_t label = column_named({"id", "label", "vertex", "node", "name"});
      label_column_ = label != SIZE_MAX && label != weight ? label : static_cast<std::size_t>(weight == 0);
      weight_column_ = weight;
      header_width_ = cells.size();
      return true;
    }
    if (cells.size() == 2 && cells[0].empty()) return true;  // The header of a series from pandas.
    if (header_width_ > 0 || find(label_of(table)) != none) return false;
    // Prose that ends in a year is a title only if a header follows.
    if (cells.size() > 1 && is_numeric(cells.back())) {
      Table ahead = table;
      return ahead.next() && std::ranges::none_of(ahead.cells(), is_numeric) &&
             index_.find(ahead.cell(0)) == none;
    }
    document_.note(table.line(), "taken for a title or a header");
    return true;
  }

  /// Between spaces, a label may have several words.
  [[nodiscard]] std::string label_of(const Table& table) const {
    const auto& cells = table.cells();
    if (dialect_.delimiter != ' ' || cells.size() <= std::max<std::size_t>(2, header_width_) ||
        label_column_ != 0)
      return std::string(table.cell(label_column_));
    return joined({cells.begin(), cells.end() - 1}, " ");
  }

  void add_entry(const Table& table) {
    const std::string label = label_of(table);
    const bool several_words = label != table.cell(label_column_);
    const std::string_view weight = several_words ? table.cells().back() : table.cell(weight_column_);
    if (weight.empty())
      document_.refuse(table.line(), "expected a label and a weight, but found only {}", excerpt(label));
    const Vertex v = find(label);
    if (v == none) document_.refuse(table.line(), "the graph has no vertex {}", excerpt(label));
    if (!several_words && table.cells().size() > std::max<std::size_t>(2, header_width_)) {
      document_.refuse(
          table.line(),
          "the row has {} cells; quote a decimal comma, or add a header that names the column \"weight\"",
          table.cells().size());
    }
    entries_.push_back({v, std::string(weight), table.line()});
  }

  [[nodiscard]] double weight_of(const Entry& entry) const {
    std::string cell = entry.weight;
    const bool comma = decimal_comma_ || (dialect_.delimiter == ';' && !decimal_point_);
    if (could_be_grouped(cell, ',') ? !comma || decimal_point_
                                    : decimal_comma_ && could_be_grouped(cell, '.')) {
      document_.refuse(entry.line,
                       "weight {} could be a fraction or thousands; write it without a thousands separator, "
                       "and with the decimal mark of the other rows",
                       excerpt(cell));
    }
    if (std::ranges::count(cell, ',') != 1 || cell.find('.') != std::string::npos)
      return document_.weight(cell, entry.line);
    std::ranges::replace(cell, ',', '.');
    return document_.weight(parse_number(cell) ? cell : entry.weight, entry.line);
  }

  const Document& document_;
  const Labels& labels_;
  LabelIndex index_;
  Dialect dialect_;
  std::size_t label_column_ = 0;
  std::size_t weight_column_ = 1;
  std::size_t header_width_ = 0;
  bool decimal_point_ = false;
  bool decimal_comma_ = false;
  std::vector<Entry> entries_;
};

/// The label in a JSON string or a CSV cell's quotes.
Vertex find_quoted(const LabelIndex& index, std::string_view text) {
  if (text.size() < 2 || !text.starts_with('"') || !text.ends_with('"')) return none;
  try {
    const std::string object = fmt::format("{{\"label\":{}}}", text);
    return index.find(JsonValue::parse_object(object, 1).front().value.string());
  } catch (const Refusal&) {
    return index.find(text.substr(1, text.size() - 2));
  }
}

}  // namespace

std::vector<double> read_weights(const Document& document, const Labels& labels,
                                 std::vector<double> weights) {
  return WeightsReader(document, labels).read(std::move(weights));
}

Flags read_vertex_set(const Document& document, const Labels& labels) {
  const LabelIndex index(labels);
  Flags set(labels.size());
  for (Lines lines(document); lines.next();) {
    const std::string_view label = trimmed(lines.text());
    if (label.empty()) continue;
    Vertex v = find_quoted(index, label);
    if (v == none) v = index.find(lines.text());
    if (v == none) v = index.find(label);
    if (v == none && (label == "#" || label.starts_with("# "))) continue;
    if (v == none) document.refuse(lines.number(), "the graph has no vertex {}", excerpt(label));
    set[v] = 1;
  }
  return set;
}

Flags read_vertex_file(const std::string& path, const Labels& labels, const Limits& limits,
                       const Notes& notes) {
  const std::string text = Input(path, limits, notes).take_text();
  return read_vertex_set({display_name(path), text, {.limits = limits}, notes}, labels);
}

}  // namespace ptolemaic
