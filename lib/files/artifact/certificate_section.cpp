#include "files/artifact/certificate_section.hpp"

#include "files/artifact/row_json.hpp"

namespace ptolemaic {
namespace {

Row read_priced_row(const Section& keys, std::size_t size) {
  return {.kind = Row::Kind::priced,
          .vertices = keys["vertices"].indices(size, "vertices"),
          .at_least = keys["at_least"].number(),
          .prices = keys["prices"].indices(price_limit, "possible prices")};
}

JsonObject priced_row_json(const Row& row) {
  JsonObject json;
  json.numbers("vertices", row.vertices).numbers("prices", row.prices).number("at_least", row.at_least);
  return json;
}

Row read_scoped_row(const Section& keys, std::size_t size) {
  Row row = read_priced_row(keys, size);
  row.kind = Row::Kind::scoped;
  row.coefficients = keys["coefficients"].numbers();
  row.scopes = std::make_shared<const Scopes>(
      Scopes{.members = keys["scopes"].index_lists(row.vertices.size(), "vertices in the row"),
             .links = keys["links"].index_pairs(row.vertices.size(), "vertices in the row"),
             .transfers = keys["transfers"].indices(price_limit, "possible transfers")});
  return row;
}

JsonObject scoped_row_json(const Row& row) {
  const Scopes& scopes = *row.scopes;
  JsonObject json = priced_row_json(row);
  json.numbers("coefficients", row.coefficients).number_lists("scopes", scopes.members);
  json.pairs("links", scopes.links.size(), [&](auto put) {
    for (const auto& [payer, payee] : scopes.links) put(payer, payee);
  });
  json.numbers("transfers", scopes.transfers);
  return json;
}

// For each of the `row_lists`.
constexpr std::array row_readers{read_row, read_priced_row, read_scoped_row};
constexpr std::array row_writers{row_json, priced_row_json, scoped_row_json};

}  // namespace

Certificate read_certificate(const Artifact& artifact) {
  const std::size_t size = artifact.graph().labels.size();
  const Section section = artifact.section("certificate");
  Certificate certificate;
  if (const JsonValue* twins = section.find("twins"))
    certificate.twins = twins->index_lists(size, "vertices");
  for (std::size_t list = 0; list < row_lists.size(); ++list) {
    const auto [rows_key, bound_key] = row_lists[list];
    const JsonValue* const rows = section.find(rows_key);
    if (list > 0 && rows == nullptr && section.find(bound_key) == nullptr) continue;
    certificate.lesser_bounds.resize(list, certificate.bound);
    certificate.bound = section[bound_key].number();
    if (rows == nullptr) continue;
    rows->for_each_element([&](const JsonValue& value) {
      const Section keys(value.path(), value.members());
      certificate.rows.push_back(row_readers[list](keys, size));
      certificate.multipliers.push_back(keys["multiplier"].number());
    });
  }
  return certificate;
}

void write_certificate(Artifact& artifact, const Certificate& certificate) {
  const std::vector<double>& lesser = certificate.lesser_bounds;
  JsonObject json;
  for (std::size_t list = 0; list <= lesser.size(); ++list) {
    json.number(row_lists[list].bound_key, list < lesser.size() ? lesser[list] : certificate.bound);
    if (list == 0) json.number_lists("twins", certificate.twins);
    json.list(row_lists[list].rows_key, [&](auto next) {
      for (std::size_t i = 0; i < certificate.rows.size(); ++i) {
        if (certificate.rows[i].list() == list)
          next() += row_writers[list](certificate.rows[i])
                        .number("multiplier", certificate.multipliers[i])
                        .finish();
      }
    });
  }
  artifact.set("certificate", json.finish());
}

std::string_view highest_bound_key(const Section& certificate) {
  std::string_view highest = row_lists.front().bound_key;
  for (const RowList& list : row_lists) {
    const JsonValue* const bound = certificate.find(list.bound_key);
    if (bound != nullptr && bound->number() > certificate[highest].number()) highest = list.bound_key;
  }
  return highest;
}

}  // namespace ptolemaic
