#include "text/formula/parser.hpp"

#include <string>
#include <truncres/error.hpp>

#include "sparse/scalars.hpp"
#include "text/formula/evaluator.hpp"
#include "text/formula/juxtaposition.hpp"
#include "text/formula/messages.hpp"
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
  /// Without `names`, the text must be a constant.
  Parser(const Spelling& text, const Names* names, const Field& values, const Field& field,
         Quota& quota)
      : text_(text),
        names_(names),
        singular_(names != nullptr && names->syntax == Syntax::singular),
        quota_(quota),
        lexer_(text.plain(), singular_ ? Syntax::singular : Syntax::standard, quota),
        evaluator_(values, field, quota),
        gaps_(text.plain()) {}

  /// Makes the text a list of `length` coefficients of the powers of a variable, highest first.
  void expect_list(Axis variable, std::size_t length) {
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
      if (token_.kind == TokenKind::word) return read_word();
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
    if (names_ == nullptr || (numeral.exponent.empty() && numeral.base == 10)) return;
    const std::size_t letter = token_.text.find_first_of("eExX");
    if (letter == std::string_view::npos) return;
    Lexer rest(text_.plain().substr(token_.offset + letter), Syntax::standard, quota_);
    const std::string_view word = rest.next().text;
    const std::string_view name = word.substr(0, names_->match(word).length);
    if (name.empty() || (numeral.base == 16 && !names_->make_up(word))) return;
    fail(quote(token_.text) + " could be one number, or hold the variable " + quote(name) +
         "; write a '*' before the variable, or the number in plain digits");
  }

  /// Reads the names of a word as factors, so that a power after it goes with the last alone.
  void read_word() {
    std::string_view word = token_.text;
    if (names_ == nullptr) fail("expected a number but found the name " + quote(word));
    if (!names_->make_up(word)) refuse_word();
    if (evaluator_.in_exponent()) fail("an exponent must be a number, and cannot hold a variable");
    bool short_form = false;
    for (;;) {
      const NameMatch name = names_->match(word);
      short_form |= !name.exponent.empty();
      saw_eliminated_name_ |= name.axis == Axis::y;
      evaluator_.blame(token_.offset);
      word.remove_prefix(name.length);
      std::uint64_t exponent = 1;
      if (!name.exponent.empty()) exponent = to_word(name.exponent).value_or(UINT64_MAX);
      if (word.empty() && !short_form) exponent = lexer_.accept_plain_power().value_or(1);
      evaluator_.calculator().push_power(name.axis, quota_.checked_degree(exponent));
      if (word.empty()) break;
      evaluator_.hold_binary(OperatorKind::multiply, token_.offset);
    }
    advance();
    if (short_form && token_.kind == TokenKind::caret) {
      fail("this power could go with all of " + quote(previous_.text) +
           " or with its last variable; add brackets");
    }
  }

  [[noreturn]] void refuse_word() {
    const auto doubt = doubt_about_word(text_.plain(), token_);
    if (doubt && doubt->likely && !is_reserved(token_.text)) fail(doubt->reason);
    const bool assigned =
        previous_.kind == TokenKind::end && Lexer(lexer_).next().kind == TokenKind::equals;
    fail(names_->explain_unknown(token_.text) +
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
      if (names_ == nullptr || evaluator_.latest() != nullptr || std::exchange(equated_, true)) {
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
    calculator.push_power(list_variable_, quota_.checked_degree(--list_length_));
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
  const Names* names_;
  bool singular_;
  Quota& quota_;
  Lexer lexer_;
  Evaluator evaluator_;
  JuxtapositionCheck gaps_;
  std::optional<Doubt> doubt_;
  Axis list_variable_ = Axis::x;
  /// How many entries of the list are yet to be added.
  std::size_t list_length_ = 0;
  Token token_;
  Token previous_;
  bool equated_ = false;
  bool saw_eliminated_name_ = false;
};

}  // namespace

ParsedFormula parse_formula(const Spelling& text, const PolyArguments& poly, const Names& names,
                            const Field& field, Quota& quota) {
  if (!poly.modulus.empty() &&
      (field.is_rational() || poly.modulus != field.characteristic().get_str())) {
    text.refuse(poly.offset, explain_wrong_modulus(poly.modulus, field));
  }
  Parser parser(text, &names, field, field, quota);
  const bool lists_y = poly.generator == names.eliminate;
  if (!poly.generator.empty()) {
    if (!lists_y && poly.generator != names.variable) {
      text.refuse(poly.offset, names.explain_unknown(poly.generator));
    }
    parser.expect_list(lists_y ? Axis::y : Axis::x, poly.length);
  }
  Operand operand = parser.run(&Calculator::pop_polynomial);
  return {std::move(operand), lists_y || parser.saw_eliminated_name(), parser.doubt()};
}

mpq_class parse_constant(std::string_view text, const Field& field, Quota& quota) {
  const Spelling spelling(text, quota);
  return Parser(spelling, nullptr, sparse::rationals(), field, quota)
      .run(&Calculator::pop_constant);
}

}  // namespace truncres::text
