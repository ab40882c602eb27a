#include "text/formula/names.hpp"

#include <algorithm>

#include "text/formula/messages.hpp"
#include "text/lexical/spelling.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

void check_free(const DeclaredNames& declared, const std::string& name) {
  const bool eliminated = name == declared.eliminate.value_or("y");
  if (!eliminated && name != declared.variable) return;
  throw Refusal({quote(name) + " is the " + (eliminated ? "name to eliminate" : "variable") +
                     " too; choose another name",
                 {{"to keep it", {Change::give(eliminated ? "eliminate" : "variable")}}}});
}

/// Whether a shorter name than `longest` also starts `word`, and leaves a rest that starts with
/// one.
bool has_other_start(const Names& names, std::string_view word, const NameMatch& longest) {
  for (std::string_view name = longest.name; name.size() > 1;) {
    name = names.match(name.substr(0, name.size() - 1)).name;
    if (!name.empty() && !names.match(word.substr(name.size())).name.empty()) return true;
  }
  return false;
}

}  // namespace

bool DeclaredNames::has(std::string_view name) const {
  return name == eliminate || name == variable || name == generator ||
         std::find(parameters.begin(), parameters.end(), name) != parameters.end();
}

void DeclaredNames::check_variable() const {
  if (variable != eliminate.value_or("y")) return;
  throw Refusal({quote(*variable) + " is the name to eliminate too",
                 {{"to eliminate the other one", {Change::give("eliminate")}}}});
}

void DeclaredNames::check_generator() const {
  if (!generator.empty()) check_free(*this, generator);
}

void DeclaredNames::check_parameters() const {
  for (auto name = parameters.begin(); name != parameters.end(); ++name) {
    check_free(*this, *name);
    if (*name == generator) {
      throw InvalidInput(quote(*name) + " is the generator of the extension too; leave it out");
    }
    if (std::find(parameters.begin(), name, *name) != name) {
      throw InvalidInput(quote(*name) + " is given twice; keep one");
    }
  }
}

NameMatch Names::match(std::string_view word) const {
  NameMatch longest;
  const auto consider = [&](const std::string& name, Role role, std::size_t index) {
    if (name.size() > longest.name.size() && has_prefix(word, name)) longest = {role, index, name};
  };
  consider(variable, Role::variable, 0);
  consider(eliminate, Role::eliminated, 0);
  consider(generator, Role::generator, 0);
  for (std::size_t i = 0; i < parameters.size(); ++i) consider(parameters[i], Role::parameter, i);
  const std::size_t end = longest.name.size();
  if (syntax == Syntax::singular && end != 0 && !is_digit(word[end - 1])) {
    longest.exponent = word.substr(end, skip_digits(word, end) - end);
  }
  return longest;
}

bool Names::make_up(std::string_view word) const {
  NameMatch next = match(word);
  if (next.name.size() == word.size()) return true;
  // Two names can make up a word in two ways only if they commute, as x and xx do.
  const bool nested = !variable.empty() && !eliminate.empty() &&
                      (eliminate.starts_with(variable) || variable.starts_with(eliminate));
  if (nested && eliminate + variable == variable + eliminate) return false;
  for (; !next.name.empty(); next = match(word)) {
    if (!has_only_variables() && has_other_start(*this, word, next)) return false;
    word.remove_prefix(next.length());
  }
  return word.empty();
}

bool Names::is_factor(std::string_view name, std::string_view word) const {
  if (word.find(name) == npos || !make_up(word)) return false;
  for (NameMatch next = match(word); !next.name.empty(); next = match(word)) {
    if (next.name == name) return true;
    word.remove_prefix(next.length());
  }
  return false;
}

bool Names::occurs(std::string_view name, std::span<const std::string_view> texts,
                   Quota& quota) const {
  return has_word(texts, syntax, quota, [&](std::string_view word) {
    quota.work(word.size() * parameters.size() / 8);
    return is_factor(name, word);
  });
}

Advice Names::explain_unknown(std::string_view word) const {
  const std::string start = "unknown name " + quote(word);
  if (word == "mod") {
    return {start,
            {{"to compute modulo a number", {Change::give("characteristic")}},
             {"to compute modulo a number", {Change::give("modulus")}}}};
  }
  if (is_command_remains(word)) {
    return start + R"(; in JSON, a LaTeX command starts with exactly two backslashes: \\times)";
  }
  if (eliminate.empty()) return start + "; the polynomial of an extension has one name only";
  if (is_one_of(stem_of(word), " RootOf CRootOf rootOf rootof Root root cbrt Surd CubeRoot ")) {
    return advise_extension(start);
  }
  if (is_reserved(stem_of(word)) || word.ends_with(')')) {
    std::vector<std::string> with_word = parameters;
    with_word.emplace_back(word);
    const std::string purpose = "if " + quote(word) + " is a name";
    return {start + "; a polynomial holds no functions or special values. For a product write '*'",
            {{purpose, {Change::set_list("parameters", with_word)}},
             {purpose, {Change::give("variable")}},
             {purpose, {Change::give("eliminate")}}}};
  }
  Advice all(start + "; the two variables are " + quote(eliminate) + ", which is eliminated, and " +
                 quote(variable),
             advice.remedies);
  if (roots == RootRule::adjoined && is_one_of(word, " i j im ii ")) {
    all.cause += ". The imaginary unit is I";
  }
  if (!advice.cause.empty()) all.cause += ". " + advice.cause;
  if (syntax == Syntax::standard && has_short_form(word)) {
    all.remedies.push_back({"to read x2y3 as x^2*y^3", {Change::set("syntax", "singular")}});
  }
  all.remedies.push_back({"to use others", {Change::give("eliminate"), Change::give("variable")}});
  return all;
}

std::string default_variable(std::string_view eliminate) {
  return eliminate == "x" || eliminate == "X" ? "y" : "x";
}

std::string declared_name(std::string_view name, Quota& quota) {
  const Spelling spelling(name, quota);
  Lexer lexer(spelling.plain(), Syntax::standard, quota);
  const Token word = lexer.next();
  if (word.kind != TokenKind::word || lexer.next().kind != TokenKind::end) {
    throw InvalidInput(quote(name) + " is not a name; write one such as y, t1, eps or x_2");
  }
  if (const auto command = mangled_command(spelling.plain(), word.offset)) {
    throw InvalidInput(explain_mangled(*command));
  }
  return std::string(word.text);
}

bool has_short_form(std::string_view word) {
  const bool simple = std::all_of(word.begin(), word.end(),
                                  [](char c) { return is_ascii_letter(c) || is_digit(c); });
  return simple && std::any_of(word.begin(), word.end(), is_digit);
}

bool is_command_remains(std::string_view word) {
  return is_one_of(word, " cdot times frac left right imes ight ");
}

}  // namespace truncres::text
