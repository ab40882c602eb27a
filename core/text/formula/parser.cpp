#include "text/formula/parser.hpp"

#include <string>
#include <truncres/error.hpp>

#include "sparse/scalars.hpp"
#include "text/formula/evaluator.hpp"
#include "text/formula/juxtaposition.hpp"
#include "text/formula/messages.hpp"
#include "text/formula/roots.hpp"
#include "text/formula/stray_words.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

/// What the comma of a call turns its bracket into; nothing for any other bracket.
std::optional<OperatorKind> second_argument(OperatorKind first) {
  if (first == OperatorKind::power_base) return OperatorKind::power_exponent;
  if (first == OperatorKind::mod_value) return OperatorKind::mod_modulus;
  if (first == OperatorKind::ratio_numerator) return OperatorKind::denominator;
  if (first == OperatorKind::equation_left) return OperatorKind::equation_right;
  return std::nullopt;
}

/// Alternates between operands and operators, and refuses what could mean two things.
class Parser {
 public:
  /// Unless it `has_variables`, the text is a coefficient, which knows no Singular numerals.
  Parser(const Spelling& text, Scope& scope, const Algebra& values, bool has_variables,
         Quota& quota)
      : text_(text),
        scope_(scope),
        names_(scope.names),
        has_variables_(has_variables),
        singular_(has_variables && names_.syntax == Syntax::singular),
        quota_(quota),
        lexer_(text.plain(), singular_ ? Syntax::singular : Syntax::standard, quota),
        evaluator_(values, scope, quota),
        gaps_(text.plain()) {}

  /// Makes the text a list of `length` coefficients of the powers of a variable, highest first.
  void expect_list(const NameMatch& variable, std::size_t length) {
    list_variable_ = variable;
    list_length_ = length;
  }

  /// Leaves the value of the text on the calculator, and returns what `pop` makes of it.
  template <class Result>
  Result run(Result (Calculator::*pop)()) {
    try {
      advance();
      if (token_.kind == TokenKind::end) fail("the text is empty");
      if (list_length_ != 0) evaluator_.calculator().push(std::uint64_t{0});
      do {
        read_operand();
      } while (read_operator());
      return (evaluator_.calculator().*pop)();
    } catch (const std::exception&) {
      text_.rethrow_at(evaluator_.blamed());
    }
  }

  [[nodiscard]] bool saw_eliminated_name() const { return saw_eliminated_name_; }
  [[nodiscard]] const std::optional<Doubt>& doubt() const { return doubt_; }

 private:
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
      evaluator_.hold_binary(OperatorKind::multiply, token_.offset);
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
      fail("only square roots are read, without an index; " + std::string(give_extension));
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
      fail("expected a number but found the name " + quote(token_.text) +
           (names_.roots == RootRule::adjoined
                ? R"(; declare it as the generator of an "extension", or in "parameters")"
                : ""));
    }
    const auto doubt = doubt_about_word(text_.plain(), token_);
    if (doubt && doubt->likely && !is_reserved(token_.text)) fail(doubt->reason);
    const bool assigned =
        previous_.kind == TokenKind::end && Lexer(lexer_).next().kind == TokenKind::equals;
    fail(names_.explain_unknown(token_.text) +
         (assigned ? "; if it is a label, write ':=' or leave out the assignment" : ""));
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
    lexer_.seek(token_.offset + 1);
    advance();
    return true;
  }

  /// Reads closing brackets and simple powers, up to an operator. Returns false at the end.
  bool read_operator() {
    for (bool after_exponent = false;;) {
      switch (token_.kind) {
        case TokenKind::close:
          if (close().kind == OperatorKind::numerator &&
              !read_fraction_part(OperatorKind::denominator)) {
            return true;
          }
          break;
        case TokenKind::caret:
          after_exponent = read_power();
          if (!after_exponent) return true;
          break;
        case TokenKind::end:
        case TokenKind::semicolon:
          finish();
          return false;
        case TokenKind::comma:
          next_argument();
          return true;
        default:
          read_binary(after_exponent);
          return true;
      }
    }
  }

  void read_binary(bool after_exponent) {
    OperatorKind kind = OperatorKind::multiply;
    if (token_.kind == TokenKind::plus || token_.kind == TokenKind::minus) {
      kind = token_.kind == TokenKind::plus ? OperatorKind::add : OperatorKind::subtract;
      if (const auto doubt = in_brackets() ? std::nullopt : gaps_.sum(token_)) fail(*doubt);
    } else if (token_.kind == TokenKind::divide) {
      kind = OperatorKind::divide;
    } else if (token_.kind == TokenKind::equals) {
      evaluator_.reduce();
      if (!has_variables_ || evaluator_.latest() != nullptr || std::exchange(equated_, true)) {
        fail("'=' may only stand once, between the two sides of an equation");
      }
      kind = OperatorKind::equate;
    } else if (token_.kind != TokenKind::times) {
      const auto doubt = gaps_.product(previous_, after_exponent, token_, in_brackets());
      if (doubt) fail(*doubt);
      return evaluator_.hold_binary(kind, token_.offset);
    }
    evaluator_.hold_binary(kind, token_.offset);
    advance();
  }

  [[nodiscard]] bool in_brackets() const { return evaluator_.in_brackets() || list_length_ != 0; }

  /// Returns true if the exponent was a plain integer, which is applied at once.
  bool read_power() {
    const PendingOperator* latest = evaluator_.latest();
    const bool tower = latest != nullptr && latest->kind == OperatorKind::raise;
    if (tower && (singular_ || previous_.text == "}")) {
      fail("a power of a power could be grouped in two ways; add brackets");
    }
    const std::size_t offset = token_.offset;
    advance();
    const auto exponent = token_.kind == TokenKind::number ? lexer_.numeral().word() : std::nullopt;
    if (!exponent || lexer_.next_is_caret()) {
      evaluator_.hold({OperatorKind::raise, offset});
      return false;
    }
    evaluator_.blame(offset);
    evaluator_.raise(*exponent);
    advance();
    return true;
  }

  PendingOperator close() {
    evaluator_.reduce();
    const PendingOperator* bracket = evaluator_.latest();
    if (bracket == nullptr) fail(quote(token_.text) + " closes no bracket");
    const char closing = bracket->opening == '(' ? ')' : bracket->opening == '[' ? ']' : '}';
    if (token_.text[0] != closing) fail(explain_unexpected(quote({&closing, 1}), token_));
    if (second_argument(bracket->kind)) fail(explain_unexpected("a second argument", token_));
    const PendingOperator closed = evaluator_.close();
    advance();
    if (closed.kind == OperatorKind::equation_right) expect_end();
    return closed;
  }

  void next_argument() {
    evaluator_.reduce();
    const PendingOperator* bracket = evaluator_.latest();
    if (bracket == nullptr && list_length_ > 1) {
      add_list_entry();
      return advance();
    }
    const auto second = bracket != nullptr ? second_argument(bracket->kind) : std::nullopt;
    if (!second) fail("unexpected ','; give one polynomial, and write decimals with a point");
    PendingOperator call = evaluator_.close();
    call.kind = *second;
    evaluator_.hold(call);
    advance();
  }

  void add_list_entry() {
    Calculator& calculator = evaluator_.calculator();
    push_power(list_variable_, quota_.checked_degree(--list_length_));
    calculator.multiply();
    calculator.add();
  }

  void finish() {
    expect_end();
    evaluator_.reduce();
    if (const PendingOperator* bracket = evaluator_.latest()) {
      evaluator_.blame(bracket->offset);
      throw InvalidInput("this " + quote({&bracket->opening, 1}) + " is never closed");
    }
    if (list_length_ != 0) add_list_entry();
    doubt_ = gaps_.finish();
  }

  void expect_end() {
    while (token_.kind == TokenKind::semicolon) advance();
    if (token_.kind != TokenKind::end) fail(explain_text_after_end(token_));
  }

  [[noreturn]] void fail(const std::string& reason) {
    evaluator_.blame(token_.offset);
    throw InvalidInput(reason);
  }

  const Spelling& text_;
  Scope& scope_;
  const Names& names_;
  bool has_variables_;
  bool singular_;
  Quota& quota_;
  Lexer lexer_;
  Evaluator evaluator_;
  JuxtapositionCheck gaps_;
  std::optional<Doubt> doubt_;
  NameMatch list_variable_;
  /// How many entries of the list are yet to be added.
  std::size_t list_length_ = 0;
  Token token_;
  Token previous_;
  bool equated_ = false;
  bool saw_eliminated_name_ = false;
};

}  // namespace

ParsedFormula parse_formula(const Spelling& text, const PolyArguments& poly, Scope& scope,
                            Quota& quota) {
  const Field& field = scope.algebra.field();
  if (!poly.modulus.empty() &&
      (field.is_rational() || poly.modulus != field.characteristic().get_str())) {
    text.refuse(poly.offset, explain_wrong_modulus(poly.modulus, field));
  }
  Parser parser(text, scope, scope.algebra, true, quota);
  if (!poly.generator.empty()) {
    if (!scope.names.has(poly.generator)) {
      if (scope.may_find_names) throw NameFound();
      text.refuse(poly.offset, scope.names.explain_unknown(poly.generator));
    }
    parser.expect_list(scope.names.match(poly.generator), poly.length);
  }
  Operand operand = parser.run(&Calculator::pop_polynomial);
  return {std::move(operand), parser.saw_eliminated_name(), parser.doubt()};
}

mpq_class parse_constant(std::string_view text, Scope& scope, Quota& quota) {
  const Spelling spelling(text, quota);
  return Parser(spelling, scope, sparse::rationals(), false, quota).run(&Calculator::pop_constant);
}

std::vector<AlgebraTerm> parse_coefficient(std::string_view text, Scope& scope, Quota& quota) {
  const Spelling spelling(text, quota);
  const Operand value =
      Parser(spelling, scope, scope.algebra, false, quota).run(&Calculator::pop_polynomial);
  std::vector<AlgebraTerm> terms = value.polynomial.terms();
  quota.work(terms.size());
  quota.give_back(value.bytes);
  return terms;
}

Coordinates parse_element(std::string_view text, Scope& scope, Quota& quota) {
  const Algebra& algebra = scope.algebra;
  Coordinates element;
  for (AlgebraTerm& term : parse_coefficient(text, scope, quota)) {
    const std::uint32_t power = algebra.has_generator() ? std::exchange(term.monomial[0], 0) : 0;
    if (term.monomial != Monomial(algebra.names())) {
      throw InvalidInput(
          "a point may not hold a parameter; shift the variable in the polynomials instead");
    }
    if (element.size() <= power) element.resize(power + 1);
    element[power] = std::move(term.coefficient);
  }
  return element;
}

Coordinates to_element(const mpq_class& number, const Algebra& algebra) {
  mpq_class reduced = algebra.field().reduce(number);
  return reduced == 0 ? Coordinates() : Coordinates{std::move(reduced)};
}

}  // namespace truncres::text
