#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <truncres/error.hpp>

#include "text/formula/evaluator.hpp"
#include "text/formula/messages.hpp"
#include "text/formula/roots.hpp"
#include "text/formula/scope.hpp"
#include "text/formula/stray_words.hpp"
#include "text/lexical/spelling.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {

/// The half of the parser that reads numbers, names and roots, with the signs and brackets before
/// them. It is inline because it runs once for each token.
class OperandReader {
 public:
  /// Unless it `has_variables`, the text is a coefficient, which knows no Singular numerals.
  OperandReader(const Spelling& text, Scope& scope, const Algebra& values, bool has_variables,
                Quota& quota)
      : text_(text),
        scope_(scope),
        names_(scope.names),
        has_variables_(has_variables),
        singular_(has_variables && names_.syntax == Syntax::singular),
        quota_(quota),
        lexer_(text.plain(), singular_ ? Syntax::singular : Syntax::standard, quota),
        evaluator_(values, has_variables, scope, quota) {}

  [[nodiscard]] bool saw_eliminated_name() const { return saw_eliminated_name_; }

 protected:
  void advance() {
    previous_ = token_;
    token_ = lexer_.next();
  }

  /// Reads signs and opening brackets, up to and with the first number or word.
  void read_operand() {
    for (;;) {
      read_signs();
      if (token_.kind == TokenKind::number) return read_number();
      if (token_.kind == TokenKind::word || token_.kind == TokenKind::radical) {
        if (token_.kind == TokenKind::word ? read_word() : read_radical()) return;
        continue;
      }
      if (token_.kind != TokenKind::fraction) {
        open(bracket_kind());
        continue;
      }
      advance();
      if (read_fraction_part(OperatorKind::numerator) &&
          read_fraction_part(OperatorKind::denominator)) {
        return;
      }
    }
  }

  void read_signs() {
    bool negative = false;
    for (; token_.kind == TokenKind::plus || token_.kind == TokenKind::minus; advance()) {
      negative ^= token_.kind == TokenKind::minus;
    }
    if (negative) evaluator_.hold({OperatorKind::negate, previous_.offset});
  }

  OperatorKind bracket_kind() {
    if (token_.kind == TokenKind::open) return OperatorKind::group;
    if (token_.kind == TokenKind::power_call) return OperatorKind::power_base;
    if (token_.kind == TokenKind::mod_call) return OperatorKind::mod_value;
    if (token_.kind == TokenKind::ratio_call) return OperatorKind::ratio_numerator;
    if (token_.kind == TokenKind::derivative_call) return OperatorKind::derivand;
    if (token_.kind == TokenKind::equation_call && previous_.kind == TokenKind::end) {
      return OperatorKind::equation_left;
    }
    fail(explain_missing_operand(token_, text_.plain()));
  }

  void open(OperatorKind kind) {
    evaluator_.hold({kind, token_.offset, token_.text.back()});
    advance();
  }

  void read_number() {
    refuse_name_in_number();
    evaluator_.blame(token_.offset);
    if (const auto word = lexer_.numeral().word()) {
      evaluator_.calculator().push(*word);
    } else {
      evaluator_.calculator().push(lexer_.numeral().value(quota_));
    }
    advance();
  }

  /// Where e is a variable, 2e+1 is a number and a sum as well; and so is 0x1 where x1 is one.
  void refuse_name_in_number() {
    const Numeral& numeral = lexer_.numeral();
    if (numeral.exponent.empty() && numeral.base == 10) return;
    const std::size_t letter = token_.text.find_first_of("eExX");
    if (letter == std::string_view::npos) return;
    Lexer rest(text_.plain().substr(token_.offset + letter), Syntax::standard, quota_);
    const std::string_view word = rest.next().text;
    const NameMatch match = names_.match(word);
    const std::string_view name = word.substr(0, match.length());
    if (name.empty() || !is_allowed(match) || (numeral.base == 16 && !names_.make_up(word))) return;
    fail(quote(token_.text) + " could be one number, or hold the variable " + quote(name) +
         "; write a '*' before the variable, or the number in plain digits");
  }

  [[nodiscard]] bool is_allowed(const NameMatch& name) const {
    return has_variables_ || name.role == Role::generator || name.role == Role::parameter;
  }

  /// Reads the names of a word as factors, so that a power after it goes with the last alone.
  /// Like the next two, returns false if it only opens a bracket.
  bool read_word() {
    std::string_view word = token_.text;
    NameMatch name = names_.match(word);
    if (name.name.size() != word.size()) {
      quota_.work(word.size() * names_.parameters.size());
      // Among many names, a, b and s may make up abs by chance.
      const bool by_chance = !names_.has_only_variables() && is_reserved(stem_of(word));
      if (by_chance || !names_.make_up(word)) return read_root_word();
    }
    if (evaluator_.in_exponent()) fail(evaluator_.explain_number_needed());
    bool short_form = false;
    for (;; name = names_.match(word)) {
      if (!is_allowed(name)) fail("expected a number but found the name " + quote(token_.text));
      short_form |= !name.exponent.empty();
      evaluator_.blame(token_.offset);
      word.remove_prefix(name.length());
      std::uint64_t exponent = 1;
      if (!name.exponent.empty()) exponent = to_word(name.exponent).value_or(UINT64_MAX);
      if (word.empty() && !short_form) exponent = lexer_.accept_plain_power().value_or(1);
      push_power(name, quota_.checked_degree(exponent));
      if (word.empty()) break;
      evaluator_.hold_juxtaposition(token_.offset);
    }
    advance();
    if (short_form && token_.kind == TokenKind::caret) {
      fail("this power could go with all of " + quote(previous_.text) +
           " or with its last variable; add brackets");
    }
    return true;
  }

  /// Reads a word that is no name: I, 2j, sqrt2, or sqrt with its bracket.
  bool read_root_word() {
    const std::string_view word = token_.text;
    if (names_.roots == RootRule::ignored) refuse_word();
    const Token next = Lexer(lexer_).next();
    if ((word == "sqrt" || word == "Sqrt") && next.kind == TokenKind::open) {
      advance();
      open(OperatorKind::radicand);
      return false;
    }
    const bool is_python = word == "j" && (names_.has_unit_j || !has_variables_) &&
                           previous_.kind == TokenKind::number &&
                           gap_between(previous_, token_, text_.plain()).empty();
    const std::string radicand = is_python ? "-1" : radicand_of(word);
    if (radicand.empty()) refuse_word();
    if (const auto doubt = doubt_about_root(text_.plain(), previous_, token_)) fail(*doubt);
    evaluator_.blame(token_.offset);
    evaluator_.push_root(mpz_class(radicand, 10));
    advance();
    return true;
  }

  /// Reads √2, √-3 or \sqrt2, or the sign with its bracket.
  bool read_radical() {
    const Token sign = token_;
    const bool is_latex = sign.text[0] == '\\';
    advance();
    if (is_latex && token_.text == "[") {
      fail(advise_extension("only square roots are read, without an index"));
    }
    if (token_.kind == TokenKind::open) {
      open(OperatorKind::radicand);
      return false;
    }
    const bool negative = !is_latex && token_.kind == TokenKind::minus;
    if (negative) advance();
    if (token_.kind != TokenKind::number || (is_latex && token_.text.size() > 1)) {
      fail(quote(sign.text) + R"( takes a rational number in brackets, as in \sqrt{12} or √(1/2))");
    }
    evaluator_.blame(sign.offset);
    evaluator_.push_root((negative ? -1 : 1) * lexer_.numeral().value(quota_));
    advance();
    return true;
  }

  void push_power(const NameMatch& name, std::uint32_t exponent) {
    Calculator& calculator = evaluator_.calculator();
    if (name.role == Role::variable) return calculator.push_power(Axis::x, exponent);
    if (name.role != Role::eliminated) return calculator.push_name(scope_.place_of(name), exponent);
    saw_eliminated_name_ = true;
    calculator.push_power(Axis::y, exponent);
  }

  [[noreturn]] void refuse_word() {
    if (scope_.may_find_names) throw NameFound();
    if (!has_variables_) {
      Advice advice("expected a number but found the name " + quote(token_.text));
      if (names_.roots == RootRule::adjoined) {
        advice.remedies = {{"to declare it", {Change::give("extension")}},
                           {"to declare it", {Change::give("parameters")}}};
      }
      fail(advice);
    }
    const auto doubt = doubt_about_word(text_.plain(), token_);
    if (doubt && doubt->likely && !is_reserved(token_.text)) fail(doubt->reason);
    Advice advice = names_.explain_unknown(token_.text);
    if (previous_.kind == TokenKind::end && Lexer(lexer_).next().kind == TokenKind::equals) {
      advice.cause += "; if it is a label, write ':=' or leave out the assignment";
    }
    fail(advice);
  }

  /// Opens one half of a \frac, or reads it and returns true if it is a bare digit, as in \frac12.
  bool read_fraction_part(OperatorKind part) {
    if (token_.text == "{") {
      open(part);
      return false;
    }
    if (token_.kind != TokenKind::number || !is_digit(token_.text[0])) {
      fail(R"(\frac takes two parts in braces, as in \frac{1}{2})");
    }
    evaluator_.hold({part, token_.offset});
    evaluator_.calculator().push(static_cast<std::uint64_t>(token_.text[0] - '0'));
    evaluator_.close();
    token_.text = token_.text.substr(0, 1);
    lexer_.seek(token_.offset + 1);
    advance();
    return true;
  }

  [[noreturn]] void fail(const Advice& reason) {
    evaluator_.blame(token_.offset);
    throw Refusal(reason);
  }

  const Spelling& text_;
  Scope& scope_;
  const Names& names_;
  bool has_variables_;
  bool singular_;
  Quota& quota_;
  Lexer lexer_;
  Evaluator evaluator_;
  Token token_;
  Token previous_;
  bool saw_eliminated_name_ = false;
};

}  // namespace truncres::text
