#pragma once

#include <truncres/algebra.hpp>

namespace truncres::detail {

/// An operand without parameters, as a polynomial over the field for each power of the generator.
/// It owns nothing.
class Parts {
 public:
  Parts(const Polynomial& a) : field_(&a.field()), plain_(&a) {}

  Parts(const AlgebraPolynomial& a) : field_(&a.algebra().field()), whole_(&a) {
    const auto& parts = a.parts();
    if (parts.size() == 1 && power_of(parts.begin()->first) == 0) plain_ = &parts.begin()->second;
  }

  [[nodiscard]] const Field& field() const { return *field_; }
  [[nodiscard]] Algebra algebra() const { return whole_ != nullptr ? whole_->algebra() : field(); }

  /// Empty without a generator.
  [[nodiscard]] std::span<const mpq_class> minimal_polynomial() const {
    return whole_ != nullptr ? whole_->algebra().minimal_polynomial()
                             : std::span<const mpq_class>();
  }

  /// Whether the generator occurs in it.
  [[nodiscard]] bool holds_generator() const {
    return plain_ == nullptr && !whole_->parts().empty();
  }

  /// All of an operand that is not zero and does not hold the generator.
  [[nodiscard]] const Polynomial& plain() const { return *plain_; }

  [[nodiscard]] std::ptrdiff_t degree_y() const {
    return plain_ != nullptr ? plain_->degree_y() : whole_->degree_y();
  }

  /// Calls visit(power of the generator, part), by rising power. Zero parts may be left out.
  template <class Visit>
  void for_each(const Visit& visit) const {
    if (plain_ != nullptr) return visit(std::size_t{0}, *plain_);
    for (const auto& [monomial, part] : whole_->parts()) visit(power_of(monomial), part);
  }

 private:
  static std::size_t power_of(const Monomial& monomial) {
    return monomial.empty() ? 0 : monomial[0];
  }

  const Field* field_;
  const AlgebraPolynomial* whole_ = nullptr;
  const Polynomial* plain_ = nullptr;
};

}  // namespace truncres::detail
