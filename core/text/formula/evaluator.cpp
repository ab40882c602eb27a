#include "text/formula/evaluator.hpp"

#include <algorithm>

#include "poly/sparse/scalars.hpp"
#include "text/formula/messages.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

/// 0 for a bracket, which no operator reaches past.
int precedence(OperatorKind kind) {
  switch (kind) {
    case OperatorKind::equate:
      return 1;
    case OperatorKind::add:
    case OperatorKind::subtract:
      return 2;
    case OperatorKind::multiply:
    case OperatorKind::divide:
      return 3;
    case OperatorKind::negate:
    case OperatorKind::raise:
      return 4;
    default:
      return 0;
  }
}

bool nests(OperatorKind kind) { return precedence(kind) == 0 || kind == OperatorKind::raise; }

bool awaits_constant(OperatorKind kind) {
  return kind == OperatorKind::raise || kind == OperatorKind::power_exponent ||
         kind == OperatorKind::mod_modulus || kind == OperatorKind::radicand;
}

/// The largest exponent. With a larger one, both x^n and 2^n would be over their limits. It applies
/// in prime fields too, so that the same texts are valid in every field.
std::size_t exponent_limit(const Quota& quota) {
  return std::clamp(quota.limits().number_bits, quota.degree_limit(), Quota::highest_degree);
}

[[noreturn]] void refuse_exponent(const std::string& exponent, const Quota& quota) {
  throw sparse::LimitExceeded("the exponent", excerpt(exponent),
                              std::to_string(exponent_limit(quota)));
}

}  // namespace

Evaluator::Evaluator(const Algebra& values, bool polynomials, Scope& scope, Quota& quota)
    : scope_(scope),
      quota_(quota),
      values_(Calculator::over(values, quota)),
      may_divide_(polynomials && scope.may_divide()) {
  pending_.reserve(8);
  if (!scope.joins_roots) return;
  auto roots = std::make_unique<RootCalculator>(std::move(values_), scope, quota);
  roots_ = roots.get();
  values_ = std::move(roots);
}

FractionCalculator& Evaluator::use_fractions() {
  if (fractions_ == nullptr) {
    auto fractions = std::make_unique<FractionCalculator>(std::move(values_), scope_, quota_);
    fractions_ = fractions.get();
    scope_.saw_fraction = true;
    values_ = std::move(fractions);
  }
  return *fractions_;
}

void Evaluator::invert() {
  if (may_divide_ && !in_exponent() && !values_->top_is_constant()) use_fractions();
  calculator().invert();
}

void Evaluator::differentiate(const NameMatch& name, std::uint64_t count) {
  for (std::uint32_t left = quota_.checked_degree(count); left > 0; --left) {
    quota_.work(64);
    use_fractions().differentiate(name);
  }
}

void Evaluator::hold(PendingOperator pending) {
  blamed_ = pending.offset;
  if (nests(pending.kind)) quota_.check_nesting(++nesting_);
  if (precedence(pending.kind) == 0) ++brackets_;
  if (awaits_constant(pending.kind)) {
    if (!constants_) constants_ = Calculator::over(sparse::rationals(), quota_);
    ++exponents_;
  }
  pending_.push_back(pending);
}

void Evaluator::hold_binary(OperatorKind kind, std::size_t offset) {
  while (!pending_.empty() && precedence(pending_.back().kind) >= precedence(kind)) apply_latest();
  pending_.push_back({kind, offset});
}

void Evaluator::hold_juxtaposition(std::size_t offset) {
  while (!pending_.empty() && precedence(pending_.back().kind) > precedence(OperatorKind::divide))
    apply_latest();
  if (may_divide_ && !pending_.empty() && pending_.back().kind == OperatorKind::divide &&
      !calculator().top_is_constant()) {
    blamed_ = offset;
    throw InvalidInput(
        "this factor could be part of the divisor or not; add brackets, or write '*'");
  }
  hold_binary(OperatorKind::multiply, offset);
}

void Evaluator::reduce() {
  while (!pending_.empty() && precedence(pending_.back().kind) != 0) apply_latest();
}

PendingOperator Evaluator::close() {
  const PendingOperator bracket = pending_.back();
  apply_latest();
  return bracket;
}

void Evaluator::raise(std::uint64_t exponent) {
  if (exponent > exponent_limit(quota_)) refuse_exponent(std::to_string(exponent), quota_);
  calculator().raise(static_cast<std::uint32_t>(exponent));
}

void Evaluator::apply_latest() {
  const OperatorKind kind = pending_.back().kind;
  blamed_ = pending_.back().offset;
  pending_.pop_back();
  if (nests(kind)) --nesting_;
  if (precedence(kind) == 0) --brackets_;
  switch (kind) {
    case OperatorKind::equate:
    case OperatorKind::equation_right:
    case OperatorKind::subtract:
      calculator().negate();
      [[fallthrough]];
    case OperatorKind::add:
      return calculator().add();
    case OperatorKind::denominator:
    case OperatorKind::divide:
      invert();
      [[fallthrough]];
    case OperatorKind::multiply:
      return calculator().multiply();
    case OperatorKind::negate:
      return calculator().negate();
    case OperatorKind::power_exponent:
    case OperatorKind::raise:
      return raise(pop_exponent());
    case OperatorKind::mod_modulus:
      return check_modulus(pop_exponent());
    case OperatorKind::radicand:
      return push_root(pop_exponent());
    default:
      return;
  }
}

mpq_class Evaluator::pop_exponent() {
  --exponents_;
  return constants_->pop_constant();
}

void Evaluator::raise(const mpq_class& exponent) {
  if (exponent.get_den() != 1) take_root(exponent);
  const mpz_class magnitude = abs(exponent.get_num());
  if (!magnitude.fits_ulong_p()) refuse_exponent(exponent.get_str(), quota_);
  if (exponent < 0) {
    if (!may_divide_ && !calculator().top_is_constant()) {
      throw InvalidInput(
          "a negative exponent on a variable or a parameter makes no polynomial; clear it first");
    }
    invert();
  }
  raise(magnitude.get_ui());
}

/// Replaces the top value with its square root, for an `exponent` that is half an integer.
void Evaluator::take_root(const mpq_class& exponent) {
  const std::string fault =
      "the exponent " + excerpt(exponent.get_str()) + " is not a whole number";
  if (in_exponent() || !values_->top_is_constant()) throw InvalidInput(fault);
  const CountedOperand base = values_->pop_polynomial();
  const std::vector<AlgebraTerm> terms = base.polynomial.terms();
  quota_.give_back(base.bytes);
  const bool has_generator =
      scope_.algebra.has_generator() && !terms.empty() && terms[0].monomial[0] != 0;
  if (exponent.get_den() != 2 || has_generator) {
    throw Refusal(advise_extension(fault + ", and gives no square root of a rational"));
  }
  push_root(terms.empty() ? mpq_class(0) : terms[0].coefficient);
}

void Evaluator::push_root(const mpq_class& number) {
  if (in_exponent()) throw Refusal(explain_number_needed());
  quota_.work(16 * sparse::product_work(sparse::limbs(number), sparse::limbs(number)));
  if (roots_ == nullptr) return scope_.push_root(number, *values_);
  values_->push(std::uint64_t{1});
  roots_->scale_by_root(number);
}

Advice Evaluator::explain_number_needed() const {
  const auto waiting =
      std::find_if(pending_.rbegin(), pending_.rend(),
                   [](const PendingOperator& pending) { return awaits_constant(pending.kind); });
  if (waiting->kind == OperatorKind::radicand) {
    return advise_extension(
        "a polynomial holds no functions, so only a rational number may stand under a root");
  }
  if (waiting->kind == OperatorKind::mod_modulus) {
    return advise_extension("a modulus must be a number; for a polynomial, leave out Mod");
  }
  return "an exponent must be a whole number, and cannot hold a variable or a root";
}

void Evaluator::check_modulus(const mpq_class& modulus) const {
  if (in_exponent()) throw InvalidInput("a residue cannot be an exponent");
  const Field& field = scope_.algebra.field();
  if (field.is_rational() || modulus != field.characteristic()) {
    throw InvalidInput(explain_wrong_modulus(modulus.get_str(), field));
  }
}

}  // namespace truncres::text
