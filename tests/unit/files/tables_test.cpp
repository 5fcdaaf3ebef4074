// Known graphs and pedigrees, among the other columns that real tables have. None may be misread.
#include "support/reading.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

struct TestColumn {
  std::string name;
  std::function<std::string(std::size_t)> cell;
};

template <typename Items>
auto one_of(const Items& items, Random& random) {
  return items[random.below(items.size())];
}

std::string text_of(std::span<const TestColumn> columns, std::size_t rows, Random& random) {
  const std::string delimiter = one_of(std::array{",", ";", "\t", " "}, random);
  const std::size_t style = random.below(4);  // No header twice, a plain one, and R's.
  std::string text;
  for (std::size_t row = style < 2 ? 1 : 0; row <= rows; ++row) {
    std::vector<std::string> cells;
    if (style == 3 && row > 0) cells.push_back(fmt::format("\"{}\"", row));
    for (const TestColumn& column : columns) cells.push_back(row == 0 ? column.name : column.cell(row - 1));
    text += joined(cells, delimiter) + '\n';
  }
  return text;
}

/// How the vertices are spelt: as numbers, as codes, or as words.
std::function<std::string(Vertex)> random_labels(Random& random) {
  return [style = random.below(3)](Vertex v) {
    if (style < 2) return fmt::format("{}{}", style == 0 ? "" : "ENSG", 700 + 3 * v);
    std::string word = "Ma";
    for (Vertex rest = v + 1; rest > 0; rest /= 5) word += std::array{"ri", "lo", "ne", "ta", "su"}[rest % 5];
    return word;
  };
}

/// One or two columns that say something about each edge, or about its ends.
std::vector<TestColumn> other_columns(std::size_t kind, const std::vector<Edge>& edges, Random& random) {
  const auto of_ends = [&](const char* first, const char* second, auto fact) {
    return std::vector<TestColumn>{{first, [=](std::size_t row) { return fact(edges[row].first); }},
                                   {second, [=](std::size_t row) { return fact(edges[row].second); }}};
  };
  const auto by_chance = [&](const char* name, auto cell) {
    return TestColumn{name, [=, &random](std::size_t /*row*/) { return cell(random); }};
  };
  const auto goals = [](Random& draw) { return std::to_string(draw.below(4)); };
  const auto day = [](Random& draw) {
    return fmt::format("{:02}/0{}/1999", 1 + draw.below(28), 1 + draw.below(9));
  };
  switch (kind) {
    case 0: return {{"line", [](std::size_t row) { return std::to_string(row + 1); }}};
    case 1:
      return {by_chance("key", [](Random& draw) { return fmt::format("k{:x}", draw.below(1U << 30U)); })};
    case 2: return {by_chance("p", [](Random& draw) { return fmt::format("{:.1e}", draw.unit() / 100); })};
    case 3:
      return {
          by_chance("checked", [](Random& draw) { return std::string(draw.below(2) == 0 ? "yes" : "no"); })};
    case 4: return {by_chance("goals1", goals), by_chance("goals2", goals)};
    case 5: return {by_chance("opened", day), by_chance("closed", day)};
    case 6: return of_ends("from_ward", "to_ward", [](Vertex v) { return fmt::format("W{}", v % 5); });
    case 7: return of_ends("age_a", "age_b", [](Vertex v) { return std::to_string(20 + v % 9); });
    case 8: return of_ends("taxon1", "taxon2", [](Vertex /*v*/) { return std::string("9606"); });
    case 9:  // Nearly a second name: only the vertices 0 and 1 share one.
      return of_ends("seat1", "seat2", [](Vertex v) { return std::to_string(5000 + std::max(v, 1U)); });
    case 10:  // The names of these columns are among their values.
      return of_ends("chr1", "chr2", [](Vertex v) { return fmt::format("chr{}", v % 7); });
    default:
      return {{"epoch", [](std::size_t row) { return std::to_string(1'500'000'000 + 60 * (row / 2)); }}};
  }
}

/// The share that is read. A refusal must name a flag.
double share_read(int tables,
                  const std::function<std::pair<std::string, std::string>(Random&)>& table_and_graph) {
  int read = 0;
  for (int seed = 0; seed < tables && !testing::Test::HasFailure(); ++seed) {
    Random random(seed);
    const auto [table, expected] = table_and_graph(random);
    const std::string graph = read_text(table).graph;
    if (graph.starts_with("error: ")) {
      EXPECT_THAT(graph, testing::HasSubstr(" --")) << seed;
    } else {
      EXPECT_TRUE(graph == expected) << "seed " << seed << " gave " << graph.substr(0, 100) << " for\n"
                                     << table.substr(0, 400);
      ++read;
    }
  }
  return static_cast<double>(read) / tables;
}

TEST(Tables, EdgesAmongOtherColumnsAreReadRightlyOrNotAtAll) {
  const auto make = [](Random& random) {
    const std::size_t size = one_of(std::array<std::size_t, 3>{15, 40, 200}, random);
    std::vector<Edge> edges = edges_of(sparse_graph(size, 3 * size, random));
    std::erase_if(edges, [](Edge edge) { return edge.first == edge.second; });
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (random.below(2) == 0) std::swap(edges[i].first, edges[i].second);
      std::swap(edges[i], edges[random.below(i + 1)]);
    }
    const auto label = random_labels(random);
    const auto [source, target] = one_of(
        std::vector<std::pair<std::string, std::string>>{
            {"From", "To"}, {"bait", "prey"}, {"gene_a", "gene_b"}, {"ego", "alter"}},
        random);
    std::vector<TestColumn> columns{{source, [&](std::size_t row) { return label(edges[row].first); }},
                                    {target, [&](std::size_t row) { return label(edges[row].second); }}};
    for (std::size_t kind = 0; kind < 12; ++kind) {
      if (random.below(6) > 0) continue;
      const std::vector<TestColumn> others = other_columns(kind, edges, random);
      columns.insert(random.below(3) == 0 ? columns.begin() : columns.end(), others.begin(), others.end());
    }
    std::string plain;
    for (const auto& [u, v] : edges) plain += label(u) + ',' + label(v) + '\n';
    return std::pair(text_of(columns, edges.size(), random), read_text(plain, {.columns = {"1", "2"}}).graph);
  };
  EXPECT_GT(share_read(600, make), 0.9);
}

TEST(Tables, ColumnsWithLoopsByChanceDoNotWinOverAGraphWithNone) {
  Random random(1);
  std::string scores = "points1,points2,home,away\n";
  for (Vertex v = 0; v < 900; ++v)
    scores +=
        fmt::format("{},{},{},{}\n", 60 + random.below(30), 60 + random.below(30), v / 2, v / 2 + 1 + v % 2);
  EXPECT_THAT(read_text(scores).graph, testing::HasSubstr("--columns 3,4"));
  EXPECT_THAT(read_text("1 1 2\n2 2 3\n1 3 4\n1 3 1\n2 4 2\n3 4 5\n2 5 1\n").graph,
              testing::HasSubstr("--columns 2,3"));
  EXPECT_THAT(read_text("pts1,pts2,home,away\n70,81,1,2\n81,64,2,3\n90,70,3,1\n66,77,1,4\n85,92,4,2\n").graph,
              testing::HasSubstr("--columns 3,4"));
}

TEST(Tables, AColumnOfRemarksIsNoLineOfFathers) {
  std::string text;
  for (Vertex row = 0; row < 200; ++row)
    text += fmt::format("{},{},{},{}\n", row % 9 == 8 ? "checked" : "NA", row / 3, 7 * row % 101, row + 1);
  EXPECT_THAT(read_text(text).graph, testing::HasSubstr("may be a pedigree"));
}

TEST(Tables, PedigreesWithAnyMarkAndHeaderAreReadRightlyOrNotAtAll) {
  const auto make = [](Random& random) {
    const Vertex founders = one_of(std::array<Vertex, 3>{4, 20, 90}, random);
    std::vector<std::array<Vertex, 3>> rows;  // The even ones are male.
    for (Vertex v = 0; v < 4 * founders; ++v) {
      if (v >= founders)
        rows.push_back({v, 2 * random.below(v / 2), 2 * random.below(v / 2) + 1});
      else
        rows.push_back({v, none, none});
    }
    if (random.below(4) == 0) rows.erase(rows.begin(), rows.begin() + founders);
    if (random.below(3) == 0) std::ranges::reverse(rows);
    const auto label = random_labels(random);
    const std::string mark =
        one_of(std::array{"0", "?", "--", "NULL", "-99", "UNK", "nobody", "99999"}, random);
    const auto names = one_of(
        std::vector<std::array<std::string, 3>>{
            {"ring", "cock", "hen"}, {"Tier", "Vater", "Mutter"}, {"calf", "sire_id", "dam_id"}},
        random);
    std::vector<TestColumn> columns;
    for (std::size_t who = 0; who < 3; ++who)
      columns.push_back({names[who], [&, who](std::size_t row) {
                           return rows[row][who] == none ? mark : label(rows[row][who]);
                         }});
    if (random.below(2) == 0)
      columns.push_back(
          {"mass", [&](std::size_t /*row*/) { return fmt::format("{:.1f}1", 40 * random.unit()); }});
    if (random.below(3) == 0)
      columns.insert(columns.begin(), {"flock", [](std::size_t /*row*/) { return std::string("north"); }});
    std::string plain = "id,father,mother\n";
    for (const auto& [child, father, mother] : rows)
      plain += father == none ? label(child) + ",0,0\n"
                              : fmt::format("{},{},{}\n", label(child), label(father), label(mother));
    return std::pair(text_of(columns, rows.size(), random), read_text(plain).graph);
  };
  EXPECT_GT(share_read(400, make), 0.9);
}

}  // namespace
}  // namespace ptolemaic
