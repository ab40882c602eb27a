#include "text/evaluator.hpp"

#include <algorithm>

#include "api/problem.hpp"
#include "base/unicode.hpp"
#include "expand/rings.hpp"
#include "text/complaints.hpp"

namespace truncres::api {
namespace {

/// 0 for a bracket, which no operator reaches past.
int precedence(Waits kind) {
  switch (kind) {
    case Waits::equate:
      return 1;
    case Waits::add:
    case Waits::subtract:
      return 2;
    case Waits::multiply:
    case Waits::divide:
      return 3;
    case Waits::negate:
    case Waits::raise:
      return 4;
    default:
      return 0;
  }
}

bool nests(Waits kind) { return precedence(kind) == 0 || kind == Waits::raise; }

bool awaits_constant(Waits kind) {
  return kind == Waits::raise || kind == Waits::power_exponent || kind == Waits::mod_modulus;
}

/// Past this, a power of a variable or of 2 is over a limit. The same holds in every field.
std::size_t exponent_limit(const Meter& meter) {
  return std::clamp(meter.limits().number_bits, meter.degree_limit(), Meter::highest_degree);
}

[[noreturn]] void refuse_exponent(const std::string& exponent, const Meter& meter) {
  throw over_limit("the exponent", excerpt(exponent), std::to_string(exponent_limit(meter)));
}

}  // namespace

Evaluator::Evaluator(const Field& values, const Field& field, Meter& meter)
    : field_(field), meter_(meter), values_(Calculator::over(values, meter)) {
  pending_.reserve(8);
}

void Evaluator::hold(Pending pending) {
  blamed_ = pending.offset;
  if (nests(pending.kind)) meter_.check_nesting(++nesting_);
  if (precedence(pending.kind) == 0) ++brackets_;
  if (awaits_constant(pending.kind)) {
    if (!constants_) constants_ = Calculator::over(rationals(), meter_);
    ++exponents_;
  }
  pending_.push_back(pending);
}

void Evaluator::hold_binary(Waits kind, std::size_t offset) {
  while (!pending_.empty() && precedence(pending_.back().kind) >= precedence(kind)) apply_latest();
  pending_.push_back({kind, offset});
}

void Evaluator::reduce() {
  while (!pending_.empty() && precedence(pending_.back().kind) != 0) apply_latest();
}

Pending Evaluator::close() {
  const Pending bracket = pending_.back();
  apply_latest();
  return bracket;
}

void Evaluator::raise(std::uint64_t exponent) {
  if (exponent > exponent_limit(meter_)) refuse_exponent(std::to_string(exponent), meter_);
  calculator().raise(static_cast<std::uint32_t>(exponent));
}

void Evaluator::apply_latest() {
  const Waits kind = pending_.back().kind;
  blamed_ = pending_.back().offset;
  pending_.pop_back();
  if (nests(kind)) --nesting_;
  if (precedence(kind) == 0) --brackets_;
  switch (kind) {
    case Waits::equate:
    case Waits::equation_right:
    case Waits::subtract:
      calculator().negate();
      [[fallthrough]];
    case Waits::add:
      return calculator().add();
    case Waits::denominator:
    case Waits::divide:
      calculator().invert();
      [[fallthrough]];
    case Waits::multiply:
      return calculator().multiply();
    case Waits::negate:
      return calculator().negate();
    case Waits::power_exponent:
    case Waits::raise:
      return raise(pop_exponent());
    case Waits::mod_modulus:
      return check_modulus(pop_exponent());
    default:
      return;
  }
}

mpq_class Evaluator::pop_exponent() {
  --exponents_;
  return constants_->pop_constant();
}

void Evaluator::raise(const mpq_class& exponent) {
  if (exponent.get_den() != 1) {
    throw Problem(problems::invalid_text,
                  "the exponent " + excerpt(exponent.get_str()) + " is not a whole number");
  }
  const mpz_class magnitude = abs(exponent.get_num());
  if (!magnitude.fits_ulong_p()) refuse_exponent(exponent.get_str(), meter_);
  if (exponent < 0) {
    if (!calculator().top_is_constant()) {
      throw Problem(problems::invalid_text,
                    "a negative exponent on a variable makes no polynomial; clear it first");
    }
    calculator().invert();
  }
  raise(magnitude.get_ui());
}

void Evaluator::check_modulus(const mpq_class& modulus) const {
  if (in_exponent()) throw Problem(problems::invalid_text, "a residue cannot be an exponent");
  if (field_.is_rational() || modulus != field_.characteristic()) {
    throw Problem(problems::invalid_text, explain_wrong_modulus(modulus.get_str(), field_));
  }
}

}  // namespace truncres::api
