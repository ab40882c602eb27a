#include "cli/parse.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <iostream>
#include <string_view>

#include "api/problem.hpp"

namespace truncres::cli {
namespace {

constexpr int usage_status = 2;

/// Put before an argument that starts with a minus sign and yet is no flag, as in '-x^2 + y'.
constexpr char shield = '\x01';

std::string unshielded(std::string text) {
  std::erase(text, shield);
  return text;
}

std::string usage_message(const std::exception& error) {
  return "truncres: " + unshielded(error.what()) + "\nRun with --help to see the usage.\n";
}

/// A short flag is one letter, perhaps with its number attached, as in -k7.
bool is_negative_expression(std::string_view argument) {
  if (argument.size() < 2 || argument[0] != '-' || argument[1] == '-') return false;
  const bool names_a_flag = std::string_view("hkp").find(argument[1]) != std::string_view::npos;
  return !names_a_flag || (argument.size() > 2 && std::isdigit(argument[2]) == 0);
}

/// CLI11's own conversion would read 010 as eight and wrap -1 around.
template <class Number>
Number to_number(const Flag& flag, const std::string& argument) {
  const std::string text = unshielded(argument);
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || end != text.data() + text.size() || text.starts_with('-') ||
      !std::isfinite(static_cast<double>(number))) {
    throw CLI::ValidationError(flag.name, "'" + text + "' is not a number in the flag's range");
  }
  return number;
}

std::size_t to_bytes(const Flag& flag, const std::string& text) {
  const std::size_t unit_start = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::string unit = CLI::detail::to_lower(CLI::detail::trim_copy(text.substr(unit_start)));
  int shift = 0;
  for (const std::string prefix : {"", "k", "m", "g", "t"}) {
    if (unit == prefix || unit == prefix + "b" || unit == prefix + "i" || unit == prefix + "ib") {
      const double bytes = std::ldexp(to_number<double>(flag, text.substr(0, unit_start)), shift);
      if (bytes < 0x1p63) return static_cast<std::size_t>(bytes);
    }
    shift += 10;
  }
  throw CLI::ValidationError(flag.name, "'" + unshielded(text) + "' is not a size like 512MiB");
}

/// Declares one flag, according to the type of its target.
struct Declare {
  CLI::App& app;
  const Flag& flag;

  CLI::Option* operator()(bool* target) const {
    return app.add_flag(flag.name, *target, flag.help);
  }
  CLI::Option* operator()(std::vector<std::string>* target) const {
    return app.add_option(flag.name, *target, flag.help)->delimiter(',')->type_name("LIST");
  }
  CLI::Option* operator()(std::string* target) const {
    return option("TEXT", *target, [target](const auto& text) { *target = unshielded(text); });
  }
  CLI::Option* operator()(Bytes bytes) const {
    return option("SIZE", *bytes.target == 0 ? "" : api::format_bytes(*bytes.target),
                  [bytes, &of = flag](const auto& text) { *bytes.target = to_bytes(of, text); });
  }
  template <class Number>
  CLI::Option* operator()(Number* target) const {
    return option(
        "N", *target == 0 ? "" : CLI::detail::to_string(*target),
        [target, &of = flag](const auto& text) { *target = to_number<Number>(of, text); });
  }

  CLI::Option* option(const std::string& type, const std::string& initial,
                      const std::function<void(const std::string&)>& set) const {
    return app.add_option_function<std::string>(flag.name, set, flag.help)
        ->type_name(type)
        ->default_str(initial);
  }
};

std::string environment_name(const Flag& flag) {
  std::string name = "TRUNCRES_" + flag.name.substr(flag.name.rfind("--") + 2);
  for (char& c : name) c = c == '-' ? '_' : static_cast<char>(std::toupper(c));
  return name;
}

void declare(CLI::App& program, const Command& command) {
  CLI::App& app = *program.add_subcommand(command.name, command.summary);
  app.footer(command.examples);
  for (const Flag& flag : command.flags) {
    CLI::Option* option = std::visit(Declare{app, flag}, flag.target);
    if (!flag.value_name.empty()) option->type_name(flag.value_name);
    if (command.reads_environment) {
      option->envname(environment_name(flag));
    } else {
      // An unset shell variable, as in -p "$P", must not quietly select the default.
      option->check([](const std::string& text) { return text.empty() ? "it is empty" : ""; });
    }
  }
}

}  // namespace

int parse_and_run(std::span<const Command> commands, std::vector<std::string> arguments) {
  CLI::App program("Resultants of bivariate polynomials, exact and truncated.", "truncres");
  program.set_version_flag("--version", "truncres " TRUNCRES_VERSION);
  program.require_subcommand(0, 1);
  for (const Command& command : commands) declare(program, command);
  program.footer(
      "Examples:\n"
      "  truncres resultant 'y^2-x^3' 'y^2+x*y+x^2' -k 7\n"
      "  truncres serve --port 8080\n"
      "  truncres resultant --help");
  program.failure_message([](const auto*, const auto& error) { return usage_message(error); });

  for (std::string& argument : arguments) {
    if (is_negative_expression(argument)) argument.insert(0, 1, shield);
  }
  std::reverse(arguments.begin(), arguments.end());  // CLI11 takes them from the back.
  try {
    program.parse(arguments);
  } catch (const CLI::ParseError& error) {
    return program.exit(error) == 0 ? 0 : usage_status;
  }
  for (const Command& command : commands) {
    try {
      if (program.got_subcommand(command.name)) return command.run();
    } catch (const UsageError& error) {
      std::cerr << usage_message(error);
      return usage_status;
    }
  }
  std::cerr << program.help();
  return usage_status;
}

}  // namespace truncres::cli
