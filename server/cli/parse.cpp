// CLI11 matches arguments to flags and writes the help. It gets no say in what a value means: it
// would read 010 as eight, [a] as a list, ++ as the end of a subcommand and an empty --flag= as
// taking the next argument, and it would check the variables of every subcommand.
#include "cli/parse.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <iostream>
#include <string_view>

namespace truncres::cli {
namespace {

constexpr int usage_status = 2;

/// Put before every value that is handed to CLI11, so that it cannot take the value for a flag, a
/// list or a subcommand. It is removed afterwards.
constexpr char value_prefix = '\x01';

std::string usage_message(const std::exception& error) {
  std::string cause = error.what();
  std::erase(cause, value_prefix);
  return "truncres: " + cause + "\nRun with --help to see the usage.\n";
}

bool takes_polynomials(const Command& command) {
  return std::ranges::any_of(command.flags, &Flag::is_positional);
}

/// Whether an argument is a polynomial such as '-x^2 + y'. A short flag is one letter, perhaps with
/// its number attached, as in -k7.
bool is_negative_expression(std::string_view argument) {
  if (argument.size() < 2 || argument[0] != '-' || argument[1] == '-') return false;
  const bool names_a_flag = std::string_view("hkp").find(argument[1]) != std::string_view::npos;
  return !names_a_flag || (argument.size() > 2 && std::isdigit(argument[2]) == 0);
}

/// The flag that an argument such as -k, --port or --port=80 names; null if there is none.
const Flag* find_flag(const Command& command, const std::string& argument) {
  const std::string name =
      argument.starts_with("--") ? argument.substr(0, argument.find('=')) : argument;
  for (const Flag& flag : command.flags) {
    if (!flag.is_positional() && std::ranges::count(flag.names(), name) > 0) return &flag;
  }
  return nullptr;
}

/// The arguments after the subcommand, with value_prefix before each one that is a value.
std::vector<std::string> mark_values(const Command& command,
                                     std::span<const std::string> arguments) {
  std::vector<std::string> marked;
  bool flags_ended = false;
  for (auto next = arguments.begin(); next != arguments.end();) {
    const std::string& argument = *next++;
    const Flag* flag = flags_ended ? nullptr : find_flag(command, argument);
    if (!flags_ended && argument == "--") {
      flags_ended = true;
    } else if (flag == nullptr || flag->is_switch()) {
      const bool is_value = flags_ended || !argument.starts_with('-') || argument == "-" ||
                            (takes_polynomials(command) && is_negative_expression(argument));
      marked.push_back(is_value ? value_prefix + argument : argument);
    } else if (const std::size_t equals = argument.find('='); equals != std::string::npos) {
      marked.insert(marked.end(),
                    {argument.substr(0, equals), value_prefix + argument.substr(equals + 1)});
    } else if (next == arguments.end() ||
               (next->starts_with("--") && find_flag(command, *next) != nullptr)) {
      // With $KEY unset, `--api-key $KEY --port 80` must not make "--port" the key.
      throw UsageError(argument + " needs a value");
    } else {
      marked.insert(marked.end(), {argument, value_prefix + *next++});
    }
  }
  return marked;
}

void declare_flags(CLI::App& app, const Command& command) {
  for (const Flag& flag : command.flags) {
    const std::string names = CLI::detail::join(flag.names());
    CLI::Option* option = flag.is_switch() ? app.add_flag(names, *std::get<bool*>(flag.target))
                                           : app.add_option(names);
    // A list must not take the polynomials that follow it.
    if (flag.is_list()) option->expected(1, -1)->allow_extra_args(!takes_polynomials(command));
    if (flag.help.empty()) option->group("");
    option->description(flag.help)->option_text(
        flag.synopsis() + (command.reads_environment ? " (Env:" + flag.variables()[0] + ")" : ""));
  }
}

/// An empty variable counts as unset.
void set_from_environment(const Flag& flag) {
  for (const std::string& variable : flag.variables()) {
    const char* text = std::getenv(variable.c_str());  // NOLINT(concurrency-mt-unsafe): one thread
    if (text != nullptr && *text != '\0') return flag.set(text, variable);
  }
}

void set_flags(const CLI::App& app, const Command& command) {
  for (const Flag& flag : command.flags) {
    const std::string name = flag.names().back();
    const std::vector<std::string>& values = app.get_option(name)->results();
    if (values.empty() && command.reads_environment) set_from_environment(flag);
    if (flag.is_switch()) continue;  // CLI11 has set it.
    for (std::string text : values) {
      if (text.starts_with(value_prefix)) text.erase(0, 1);
      // An unset shell variable, as in -p "$P", must not quietly select the default.
      if (text.empty() && !command.reads_environment) throw UsageError(flag.name + ": it is empty");
      flag.set(text, flag.name);
    }
  }
}

/// The share of the pairs of adjacent letters in `word` that `name` has too.
double likeness(const std::string& word, const std::string& name) {
  double shared = 0;
  for (std::size_t i = 0; i + 1 < word.size(); ++i) {
    if (name.find(word.substr(i, 2)) != std::string::npos) shared += 1;
  }
  return shared / std::max(static_cast<double>(word.size()) - 1, 1.0);
}

UsageError unknown_subcommand(std::span<const Command> commands, const std::string& word) {
  const auto score = [lower = CLI::detail::to_lower(word)](const Command& command) {
    return likeness(lower, command.name) + likeness(command.name, lower);
  };
  const Command& nearest = *std::ranges::max_element(commands, {}, score);
  const auto name_of = [](const Command& command) { return command.name; };
  return UsageError("there is no subcommand '" + word + "'" +
                    (score(nearest) >= 0.5 ? "; did you mean '" + nearest.name + "'?" : ".") +
                    "\nThe subcommands are " + CLI::detail::join(commands, name_of, ", ") + ".");
}

int dispatch(std::span<const Command> commands, std::vector<std::string> arguments) {
  CLI::App program("Solutions, factors and resultants of bivariate polynomials, with proof.",
                   "truncres");
  program.set_version_flag("--version", "truncres " TRUNCRES_VERSION);
  program.require_subcommand(0, 1);
  program.footer(
      "Examples:\n"
      "  truncres resultant 'y^2-x^3' 'y^2+x*y+x^2' -k 7\n"
      "  truncres serve --port 8080\n"
      "  truncres resultant --help");
  program.failure_message([](const auto*, const auto& error) { return usage_message(error); });
  for (const Command& command : commands) {
    declare_flags(*program.add_subcommand(command.name, command.summary)->footer(command.examples),
                  command);
  }

  if (!arguments.empty() && arguments[0] == "--") arguments.erase(arguments.begin());
  auto command = commands.end();
  if (!arguments.empty() && !arguments[0].starts_with('-')) {
    command = std::ranges::find(commands, arguments[0], &Command::name);
    if (command == commands.end()) throw unknown_subcommand(commands, arguments[0]);
    arguments = mark_values(*command, std::span(arguments).subspan(1));
    arguments.insert(arguments.begin(), command->name);
  }
  std::ranges::reverse(arguments);  // CLI11 takes them from the back.
  try {
    program.parse(arguments);
  } catch (const CLI::ParseError& error) {
    return program.exit(error) == 0 ? 0 : usage_status;
  }
  if (command == commands.end()) {
    std::cerr << program.help();
    return usage_status;
  }
  set_flags(*program.get_subcommand(command->name), *command);
  return command->run();
}

}  // namespace

int parse_and_run(std::span<const Command> commands, std::vector<std::string> arguments) {
  try {
    return dispatch(commands, std::move(arguments));
  } catch (const UsageError& error) {
    std::cerr << usage_message(error);
    return usage_status;
  }
}

}  // namespace truncres::cli
