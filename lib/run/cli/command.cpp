#include "run/cli/command.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <system_error>

#include "core/support/version.hpp"
#include "files/formats/formats.hpp"
#include "files/io/output.hpp"

namespace ptolemaic {
namespace {

constexpr const char* problem_group = "The problem";
constexpr const char* reading_group = "Reading graph files";
constexpr const char* limits_group = "Limits on the input";

/// Puts in the place of each closed standard stream one that fails just as it would, so that no file of this
/// process or its children lands there.
void hold_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

}  // namespace

struct Command::Parser {
  CLI::App app;
  std::vector<CLI::Option*> reading;
  ReadOptions* read_options = nullptr;
  bool reads_graph_files = true;

  CLI::Option* add(const std::string& name, const std::function<void(const std::string&)>& take,
                   const std::string& help) {
    const auto [flag, value] = split_option_name(name);
    return app.add_option_function<std::string>(flag, take, help)
        ->type_name(value)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  }

  /// An empty group hides an option.
  void add_reading(CLI::Option* option, const char* group, bool applies_to_artifacts = false) {
    reading.push_back(option->group(reads_graph_files || applies_to_artifacts ? group : ""));
  }
};

Command::Command(std::string name, const std::string& job, const std::vector<std::string>& examples)
    : name_(std::move(name)), parser_(std::make_unique<Parser>()) {
  CLI::App& app = parser_->app;
  app.name(name_)->description(job + "\n");
  app.footer("\nExamples:\n  " + joined(examples, "\n  "));
  app.set_help_flag();
}

void Command::add_common_options() {
  CLI::App& app = parser_->app;
  app.add_flag("-q,--quiet", quiet_, "Print nothing on standard error but errors");
  app.set_help_flag("-h,--help", "Print this help and exit");
  app.set_version_flag("--version", fmt::format("{} {}", name_, project_version),
                       "Print the version and exit");
  if (parser_->read_options == nullptr) return;
  add_problem_options(*parser_->read_options);
  add_file_options(*parser_->read_options);
}

Command::~Command() = default;

void Command::add_value(const std::string& name, const Take& take, const std::string& help) {
  parser_->add(name, take, help);
}

void Command::add_switch(const std::string& name, bool& target, const std::string& help) {
  parser_->app.add_flag(name, target, help);
}

void Command::positionals(const std::string& name, std::vector<std::string>& target,
                          const std::string& help) {
  parser_->app.add_option(name, target, help)->type_name("");
}

void Command::read_options(ReadOptions& options, bool reads_graph_files) {
  parser_->read_options = &options;
  parser_->reads_graph_files = reads_graph_files;
}

void Command::add_problem_options(ReadOptions& options) {
  const auto take_class = [&options](const std::string& value) {
    options.graph_class = class_named(value);
    if (!options.graph_class) refuse("--class: must be ptolemaic or forest, not {}", excerpt(value));
  };
  const auto take_path = [&options](const std::string& value) { options.protect_path = value; };
  for (CLI::Option* option :
       {parser_->add("--class ptolemaic|forest", take_class, "What must remain (default: ptolemaic)"),
        parser_->app.add_flag("--multigraph", options.multigraph,
                              "With forest: loops and repeated edges are cycles"),
        parser_->add("--protect FILE", take_path, "Labels that must stay, one a line")})
    parser_->add_reading(option, options.digraph ? "" : problem_group);
}

void Command::add_file_options(ReadOptions& options) {
  const auto add = [&](const std::string& name, const std::string& help, const Take& take) {
    parser_->add_reading(parser_->add(name, take, help), reading_group);
  };
  const auto text = [&](const std::string& name, std::string& target, const std::string& help) {
    add(name, help, [&target](const std::string& value) { target = value; });
  };
  const auto yes_or_no = [&](const std::string& flag, ReadOptions::Choice& target, const std::string& help) {
    add(flag + " yes|no", help, [&target, flag](const std::string& value) {
      if (value != "yes" && value != "no") refuse("{}: must be yes or no, not {}", flag, excerpt(value));
      target = value == "yes" ? ReadOptions::Choice::yes : ReadOptions::Choice::no;
    });
  };
  const auto limit = [&](const std::string& flag, std::uint64_t& target, std::uint64_t most,
                         bool applies_to_artifacts) {
    const auto take = [&target, flag, most](const std::string& value) {
      target = count_from(flag, value, most);
    };
    parser_->add_reading(parser_->add(flag + " N", take, fmt::format("Default: {}", target)), limits_group,
                         applies_to_artifacts);
  };

  add("--format NAME", "Such as csv or gml (default: by content)", [&options](const std::string& value) {
    const std::vector<std::string> names = format_names();
    options.format = value == "auto" ? "" : lowercase(value);
    if (!options.format.empty() && std::ranges::find(names, options.format) == names.end())
      refuse("--format: {} is not one of {}", excerpt(value), joined(names, ", "));
  });
  text("--weights FILE", options.weights_path, "Rows of label and weight");
  text("--weight-attribute NAME", options.weight_attribute, "The attribute or column with the weights");
  text("--label-attribute NAME", options.label_attribute, "The attribute with the labels");
  add("--columns A,B", "An edge list's two ends, by name or number", [&options](const std::string& value) {
    const std::size_t comma = value.find(',');
    if (comma == std::string::npos) refuse("--columns: give two columns, such as 2,3 or from,to");
    options.columns = {value.substr(0, comma), value.substr(comma + 1)};
  });
  text("--delimiter CHAR", options.delimiter, "An edge list's delimiter, or tab or space");
  yes_or_no("--header", options.header, "Whether an edge list has a header");
  yes_or_no("--size-line", options.size_line, "Whether an edge list declares its size");
  limit("--max-vertices", options.limits.vertices, Limits::most_vertices, /*applies_to_artifacts=*/false);
  limit("--max-edges", options.limits.edges, Limits::most_edges, /*applies_to_artifacts=*/false);
  limit("--max-bytes", options.limits.bytes, UINT64_MAX, /*applies_to_artifacts=*/true);
  limit("--max-line-bytes", options.limits.line_bytes, UINT64_MAX, /*applies_to_artifacts=*/false);
  limit("--max-nesting", options.limits.nesting, Limits::most_nesting, /*applies_to_artifacts=*/true);
}

std::vector<std::string> Command::read_arguments() const {
  std::vector<std::string> arguments;
  for (const CLI::Option* option : parser_->reading) {
    if (option->count() == 0) continue;
    arguments.push_back(option->get_name());
    if (option->get_expected_max() > 0) arguments.push_back(option->results().back());
  }
  return arguments;
}

void Command::say(const std::string& message) const {
  if (!quiet_) warn(message);
}

void Command::warn(const std::string& message) const {
  // One write, so that the lines of stages that run side by side do not mix. On a terminal it replaces
  // the progress line.
  const std::string line =
      fmt::format("{}{}: {}\n", isatty(STDERR_FILENO) != 0 ? "\r\033[K" : "", name_, message);
  std::ignore = write(STDERR_FILENO, line.data(), line.size());
}

int Command::run(int argc, char** argv, const std::function<int()>& body) {
  hold_closed_streams();
  // These become errors of `write`, which unwind and clean up.
  std::ignore = std::signal(SIGPIPE, SIG_IGN);
  std::ignore = std::signal(SIGXFSZ, SIG_IGN);
  try {
    add_common_options();
    try {
      parser_->app.parse(argc, argv);
    } catch (const CLI::Success& request) {
      std::ostringstream text;
      parser_->app.exit(request, text);
      write_file("-", text.str());
      return exit_success;
    } catch (const CLI::ParseError& error) {
      refuse("{}; see {} --help", label_as_line(error.what()), name_);
    }
    if (const ReadOptions* options = parser_->read_options;
        options != nullptr && options->multigraph &&
        !traits_of(options->graph_class.value_or(default_class)).has_multigraphs)
      refuse("--multigraph needs --class forest, since only a forest minds a loop or a repeated edge");
    return body();
  } catch (const ReaderGone&) {
    // Having cleaned up, end as any filter does.
    std::ignore = std::signal(SIGPIPE, SIG_DFL);
    std::ignore = std::raise(SIGPIPE);
  } catch (const Refusal& error) {
    warn(error.what());
    return exit_bad_input;
  } catch (const std::bad_alloc&) {
    warn("out of memory");
  } catch (const std::system_error& error) {
    warn(error.code() != std::errc::resource_unavailable_try_again
             ? error.what()
             : "cannot start a thread; a cap on memory or on processes (ulimit -v, ulimit -u) leaves no room "
               "for one");
  } catch (const std::exception& error) {
    warn(error.what());
  } catch (...) {
    warn("a library reported an error of an unknown kind");
  }
  return exit_failure;
}

}  // namespace ptolemaic
