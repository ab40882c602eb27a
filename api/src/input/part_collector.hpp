#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <truncres/algebra.hpp>

#include "quota.hpp"
#include "text/interface.hpp"

namespace truncres::api {

/// Sums the terms of a polynomial over an algebra, in any order, by their monomials.
template <class Scalars>
class PartCollector {
 public:
  using Term = text::SparseTerm<Scalars>;

  PartCollector(const Scalars& scalars, text::Scope& scope)
      : scalars_(scalars),
        scope_(scope),
        quota_(scalars.quota()),
        sum_(scope, quota_),
        one_(scope.algebra.names()),
        keys_(quota_) {}

  void add(const Term& term) { add(one_, term); }

  void add(const Monomial& monomial, const Term& term) {
    if (term.coefficient == 0) return;
    auto part = parts_.find(monomial);
    if (part == parts_.end()) {
      keys_.add(key_bytes());
      part = parts_.try_emplace(monomial, quota_).first;
    }
    part->second.push_back(term);
  }

  /// Adds `formula` times the powers of x and y of `term`.
  void add(std::string_view formula, Term term) {
    for (sum_.start(formula); sum_.next();) {
      const auto word = sum_.numerator().word();
      if (word && !sum_.has_denominator()) {
        scalars_.assign(term.coefficient, *word);
      } else {
        mpq_class number = sum_.numerator().value(quota_);
        if (sum_.has_denominator()) number /= sum_.denominator().value(quota_);
        scalars_.assign(term.coefficient, number);
      }
      if (sum_.is_negative()) scalars_.negate(term.coefficient);
      add(sum_.monomial(), term);
      if (sum_.offset() == formula.size()) return;
    }
    // The parser gets the rest behind a zero, so that it finds each fault in its own column.
    const text::Reservation copy(quota_, formula.size());
    std::string rest(formula);
    if (const std::size_t passed = sum_.offset(); passed != 0)
      rest.replace(0, passed, passed, ' ')[0] = '0';
    for (const AlgebraTerm& summand : text::parse_coefficient(rest, scope_, quota_)) {
      scalars_.assign(term.coefficient, summand.coefficient);
      add(summand.monomial, term);
    }
  }

  [[nodiscard]] text::CountedOperand finish() {
    text::CountedOperand operand(scope_.algebra);
    for (; !parts_.empty(); parts_.erase(parts_.begin())) {
      text::CountedPolynomial part = text::to_dense(scalars_, parts_.begin()->second);
      part.charge(quota_, key_bytes());
      operand.bytes += part.bytes;
      operand.polynomial.set_part(parts_.begin()->first, std::move(part.polynomial));
    }
    return operand;
  }

 private:
  /// Of a monomial and its node in a map.
  [[nodiscard]] std::size_t key_bytes() const { return one_.size() * sizeof(std::uint32_t) + 192; }

  const Scalars& scalars_;
  text::Scope& scope_;
  Quota& quota_;
  text::ExpandedSum sum_;
  Monomial one_;
  text::Reservation keys_;
  std::map<Monomial, text::Terms<Scalars>> parts_;
};

}  // namespace truncres::api
