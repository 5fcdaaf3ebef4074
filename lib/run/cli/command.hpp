#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "files/formats/document.hpp"
#include "run/stages/options.hpp"

namespace ptolemaic {

enum ExitStatus : std::uint8_t { exit_success = 0, exit_no = 1, exit_bad_input = 2, exit_failure = 3 };

/// An executable's options, messages and exit status. It has --help, --version and --quiet.
/// CLI11 does the parsing, behind this header because it is slow to compile.
class Command : public OptionTable {
 public:
  Command(std::string name, const std::string& job, const std::vector<std::string>& examples);
  ~Command() override;

  /// Any number of arguments without a flag.
  void positionals(const std::string& name, std::vector<std::string>& target, const std::string& help);
  /// The options that say what the problem is and how to read a graph file. They come last in --help. Without
  /// `reads_graph_files` a tool takes them too, but offers only those that apply to artifacts.
  void read_options(ReadOptions& options, bool reads_graph_files = true);

  /// Parses the arguments and runs `body`. Whatever it throws becomes a message and a status.
  int run(int argc, char** argv, const std::function<int()>& body);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool quiet() const { return quiet_; }
  /// The reading options as they were given, to pass on to another tool.
  [[nodiscard]] std::vector<std::string> read_arguments() const;

  /// One line on standard error, unless --quiet.
  void say(const std::string& message) const;
  /// One line on standard error in any case.
  void warn(const std::string& message) const;

 private:
  struct Parser;

  void add_common_options();
  void add_problem_options(ReadOptions& options);
  void add_file_options(ReadOptions& options);
  void add_value(const std::string& name, const Take& take, const std::string& help) override;
  void add_switch(const std::string& name, bool& target, const std::string& help) override;

  std::string name_;
  std::unique_ptr<Parser> parser_;
  bool quiet_ = false;
};

}  // namespace ptolemaic
