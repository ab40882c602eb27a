#pragma once

#include <algorithm>
#include <span>
#include <truncres/algebra.hpp>

#include "poly/polynomial_rows.hpp"

namespace truncres::detail {

/// A Polynomial or an AlgebraPolynomial, seen alike: as a polynomial over the field for each
/// monomial in the generator and the parameters. It owns nothing.
class Parts {
 public:
  Parts(const Polynomial& a) : field_(&a.field()), plain_(&a) {}
  Parts(const AlgebraPolynomial& a) : field_(&a.algebra().field()), whole_(&a) {}

  [[nodiscard]] const Field& field() const { return *field_; }
  [[nodiscard]] Algebra algebra() const { return whole_ != nullptr ? whole_->algebra() : field(); }
  [[nodiscard]] std::size_t parameters() const {
    return whole_ != nullptr ? whole_->algebra().parameters() : 0;
  }
  /// Empty without a generator.
  [[nodiscard]] std::span<const mpq_class> minimal_polynomial() const {
    return whole_ != nullptr ? whole_->algebra().minimal_polynomial()
                             : std::span<const mpq_class>();
  }
  /// Whether the generator occurs in it.
  [[nodiscard]] bool holds_generator() const {
    return whole_ != nullptr && !whole_->parts().empty() &&
           generator_power(whole_->parts().rbegin()->first) > 0;
  }
  [[nodiscard]] std::size_t generator_power(const Monomial& monomial) const {
    return monomial.size() > parameters() ? monomial[0] : 0;
  }
  [[nodiscard]] std::ptrdiff_t degree_y() const {
    return whole_ != nullptr ? whole_->degree_y() : plain_->degree_y();
  }

  /// Calls visit(monomial, part), by rising monomial. Zero parts may be left out.
  template <class Visit>
  void for_each(const Visit& visit) const {
    static const Monomial one;
    if (whole_ == nullptr) return visit(one, *plain_);
    for (const auto& [monomial, part] : whole_->parts()) visit(monomial, part);
  }

  /// Calls visit(coefficient, monomial, i, j) on the terms below x^columns, part by part. The
  /// coefficient is a word or an mpq_class.
  template <class Visit>
  void for_each_term(std::size_t columns, const Visit& visit) const {
    for_each([&](const Monomial& monomial, const Polynomial& part) {
      PolynomialRows::visit(part, [&](const auto& rows) {
        for (std::size_t j = 0; j < rows.size(); ++j) {
          for (std::size_t i = 0; i < std::min(rows[j].size(), columns); ++i) {
            if (rows[j][i] != 0) visit(rows[j][i], monomial, i, j);
          }
        }
      });
    });
  }

 private:
  const Field* field_;
  /// One of the two is null.
  const AlgebraPolynomial* whole_ = nullptr;
  const Polynomial* plain_ = nullptr;
};

}  // namespace truncres::detail
