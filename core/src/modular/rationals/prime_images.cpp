#include "modular/rationals/prime_images.hpp"

#include "poly/dense/univariate.hpp"
#include "ring/extension/extension_ring.hpp"
#include "ring/extension/vandermonde.hpp"
#include "ring/prime_field/rings.hpp"

namespace truncres::detail {

PrimeImages::PrimeImages(const ClearedInputs& cleared, const ChosenPrime& prime, Word* room,
                         Context& context)
    : cleared_(cleared),
      roots_(prime.roots),
      room_(room),
      prime_(prime.value),
      field_(make_word_ring(context, prime.value)),
      p_parts_(cleared.p.reduce(*field_, prime_)) {
  if (cleared.q) q_parts_ = cleared.q->reduce(*field_, prime_);
  if (cleared.number_field.degree() == 1 || !roots_.empty()) return;
  const std::vector<Word> t = cleared.number_field.modulo(prime_);
  extension_ = make_extension_ring(field_, {t.data(), t.size(), 1});
  const Vector slope = derivative(*field_, {t.data(), t.size(), 1});
  extension_->require_unit({slope.words(), 1, slope.size()});
}

Image PrimeImages::take(std::size_t i) {
  const Vector root = field_->scalar(roots_.empty() ? 0 : roots_[i]);
  const auto operand = [&](const ClearedOperand& a, std::vector<Vector>& parts) {
    return extension_ ? a.in_extension(*extension_, parts) : a.at_root(*field_, parts, root);
  };
  return {extension_ ? extension_ : field_,
          {operand(cleared_.p, p_parts_), cleared_.q ? operand(*cleared_.q, q_parts_) : Operand(),
           element(i, cleared_.inputs.at)}};
}

Vector PrimeImages::element(std::size_t i, const Coordinates& a) const {
  Vector result = (extension_ ? extension_ : field_)->zeros(1);
  Word* const words = result.words();
  const Word root = roots_.empty() ? 0 : roots_[i];
  for (std::size_t c = a.size(); c-- > 0;) {
    if (mpz_divisible_ui_p(a[c].get_den_mpz_t(), prime_.value()) != 0) throw ZeroDivisor();
    const Word residue = residue_of(a[c], prime_);
    if (extension_) {
      words[c] = residue;
    } else {
      *words = prime_.add(prime_.multiply(*words, root), residue);
    }
  }
  return result;
}

Word* PrimeImages::integers(std::span<const Vector> values, const FormulaDegrees& degrees) const {
  Word denominator = 1;
  for (const auto& [base, exponent] : cleared_.denominator_powers(degrees)) {
    if (*base == 1) continue;
    const Word residue = mpz_fdiv_ui(base->get_mpz_t(), prime_.value());
    denominator = prime_.multiply(denominator, prime_.power(residue, exponent));
  }
  const std::size_t count = values[0].size();
  const std::size_t n = cleared_.number_field.degree();
  if (roots_.empty()) {
    field_->scale({room_, count * n, 1}, {values[0].words(), count * n, 1},
                  field_->scalar(denominator));
    return room_;
  }
  const std::vector<Word> weights = inverse_vandermonde(prime_, roots_);
  for (std::size_t c = 0; c < n; ++c) {
    Vector plane = field_->zeros(count);
    for (std::size_t i = 0; i < n; ++i) {
      field_->add_scaled(plane, values[i],
                         field_->scalar(prime_.multiply(weights[c * n + i], denominator)));
    }
    copy_spaced(room_ + c, n, plane, 1);
  }
  return room_;
}

}  // namespace truncres::detail
