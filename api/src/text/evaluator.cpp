#include "text/evaluator.hpp"

#include <algorithm>

#include "api/problem.hpp"
#include "base/unicode.hpp"
#include "sparse/scalars.hpp"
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
std::size_t exponent_limit(const Quota& quota) {
  return std::clamp(quota.limits().number_bits, quota.degree_limit(), Quota::highest_degree);
}

[[noreturn]] void refuse_exponent(const std::string& exponent, const Quota& quota) {
  throw over_limit("the exponent", excerpt(exponent), std::to_string(exponent_limit(quota)));
}

}  // namespace

Evaluator::Evaluator(const Field& values, const Field& field, Quota& quota)
    : field_(field), quota_(quota), values_(Calculator::over(values, quota)) {
  pending_.reserve(8);
}

void Evaluator::hold(Pending pending) {
  blamed_ = pending.offset;
  if (nests(pending.kind)) quota_.check_nesting(++nesting_);
  if (precedence(pending.kind) == 0) ++brackets_;
  if (awaits_constant(pending.kind)) {
    if (!constants_) constants_ = Calculator::over(sparse::rationals(), quota_);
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
  if (exponent > exponent_limit(quota_)) refuse_exponent(std::to_string(exponent), quota_);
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
  if (!magnitude.fits_ulong_p()) refuse_exponent(exponent.get_str(), quota_);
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
