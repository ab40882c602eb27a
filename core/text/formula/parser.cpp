#include "text/formula/parser.hpp"

#include <string>
#include <truncres/error.hpp>
#include <utility>

#include "poly/sparse/scalars.hpp"
#include "text/formula/derivative_order.hpp"
#include "text/formula/juxtaposition.hpp"
#include "text/formula/messages.hpp"
#include "text/formula/operand_reader.hpp"
#include "text/formula/plain_sum.hpp"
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
class Parser : public OperandReader {
 public:
  using OperandReader::OperandReader;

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

  [[nodiscard]] const std::optional<Doubt>& doubt() const { return doubt_; }
  [[nodiscard]] FractionCalculator* fractions() const { return evaluator_.fractions(); }

 private:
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
          if (next_argument()) return true;
          break;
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
      return evaluator_.hold_juxtaposition(token_.offset);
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

  /// Returns true if an operand comes next, and false at the end of a derivative.
  bool next_argument() {
    evaluator_.reduce();
    const PendingOperator* bracket = evaluator_.latest();
    if (bracket == nullptr && list_length_ > 1) {
      add_list_entry();
      advance();
      return true;
    }
    if (bracket != nullptr && bracket->kind == OperatorKind::derivand) {
      differentiate();
      return false;
    }
    const auto second = bracket != nullptr ? second_argument(bracket->kind) : std::nullopt;
    if (!second) fail("unexpected ','; give one polynomial, and write decimals with a point");
    PendingOperator call = evaluator_.close();
    call.kind = *second;
    evaluator_.hold(call);
    advance();
    return true;
  }

  void differentiate() {
    if (!has_variables_ || evaluator_.in_exponent())
      fail("expected a number but found a derivative");
    std::vector<DerivativeOrder> orders;
    try {
      orders = read_derivative_orders(lexer_, token_);
    } catch (const InvalidInput& fault) {
      fail(fault.what());
    }
    if (token_.kind != TokenKind::close)
      fail(explain_unexpected("the end of the derivative", token_));
    for (const auto& [word, count] : orders) {
      evaluator_.blame(word.offset);
      if (!names_.has(word.text) && scope_.may_find_names) throw NameFound();
      if (!names_.has(word.text)) throw Refusal(names_.explain_unknown(word.text));
      const NameMatch name = names_.match(word.text);
      if (name.role == Role::generator)
        throw InvalidInput("the generator is a number, so there is no derivative by it");
      evaluator_.differentiate(name, count);
    }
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

  JuxtapositionCheck gaps_{text_.plain()};
  std::optional<Doubt> doubt_;
  NameMatch list_variable_;
  /// How many entries of the list are yet to be added.
  std::size_t list_length_ = 0;
  bool equated_ = false;
};

}  // namespace

ParsedFormula parse_formula(const Spelling& text, const PolyArguments& poly, Scope& scope,
                            Quota& quota) {
  const Field& field = scope.algebra.field();
  if (!poly.modulus.empty() &&
      (field.is_rational() || poly.modulus != field.characteristic().get_str())) {
    text.refuse(poly.offset, explain_wrong_modulus(poly.modulus, field));
  }
  if (poly.generator.empty()) {
    if (auto plain = read_plain_sum(text.plain(), scope, quota)) return std::move(*plain);
  }
  Parser parser(text, scope, scope.algebra, true, quota);
  if (!poly.generator.empty()) {
    if (!scope.names.has(poly.generator)) {
      if (scope.may_find_names) throw NameFound();
      text.refuse(poly.offset, scope.names.explain_unknown(poly.generator));
    }
    parser.expect_list(scope.names.match(poly.generator), poly.length);
  }
  CountedOperand operand = parser.run(&Calculator::pop_polynomial);
  ParsedFormula formula{std::move(operand), parser.saw_eliminated_name(), parser.doubt()};
  if (FractionCalculator* fractions = parser.fractions()) {
    formula.divisors = fractions->take_divisors();
    formula.denominator = fractions->denominator();
  }
  return formula;
}

mpq_class parse_constant(std::string_view text, Scope& scope, Quota& quota) {
  const Spelling spelling(text, quota);
  return Parser(spelling, scope, sparse::rationals(), false, quota).run(&Calculator::pop_constant);
}

std::vector<AlgebraTerm> parse_coefficient(std::string_view text, Scope& scope, Quota& quota) {
  const Spelling spelling(text, quota);
  const CountedOperand value =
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
