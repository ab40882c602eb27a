#include "modular/rationals/multimodular.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "modular/rationals/splitting.hpp"
#include "poly/dense/univariate.hpp"
#include "ring/extension/extension_ring.hpp"
#include "ring/extension/vandermonde.hpp"
#include "ring/prime_field/rings.hpp"

namespace truncres::detail {
namespace {

// Leaves half of the transform primes to a computation that has to do without roots.
constexpr std::size_t most_passed_over = 1'000'000;

double real(std::size_t n) { return static_cast<double>(n); }

double log2_denominator(const mpz_class& a) { return a == 1 ? 0 : log2_bound(a); }

}  // namespace

PrimeImages::PrimeImages(const Multimodular& modular, const Place& place, Context& context)
    : modular_(modular),
      place_(place),
      prime_(place.prime),
      field_(make_word_ring(context, place.prime)),
      p_parts_(modular.p_.reduce(*field_, prime_)) {
  if (modular.q_) q_parts_ = modular.q_->reduce(*field_, prime_);
  if (modular.field_.degree() == 1 || !place.roots.empty()) return;
  const std::vector<Word> t = modular.field_.modulo(prime_);
  extension_ = make_extension_ring(field_, {t.data(), t.size(), 1});
  const Vector slope = derivative(*field_, {t.data(), t.size(), 1});
  extension_->require_unit({slope.words(), 1, slope.size()});
}

Image PrimeImages::take(std::size_t i) {
  const Vector root = field_->scalar(place_.roots.empty() ? 0 : place_.roots[i]);
  const auto operand = [&](const ClearedOperand& a, std::vector<Vector>& parts) {
    return extension_ ? a.in_extension(*extension_, parts) : a.at_root(*field_, parts, root);
  };
  return {
      extension_ ? extension_ : field_,
      {operand(modular_.p_, p_parts_), modular_.q_ ? operand(*modular_.q_, q_parts_) : Operand(),
       element(i, modular_.instance_.at)}};
}

Vector PrimeImages::element(std::size_t i, const Coordinates& a) const {
  Vector result = (extension_ ? extension_ : field_)->zeros(1);
  Word* const words = result.words();
  const Word root = place_.roots.empty() ? 0 : place_.roots[i];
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

void PrimeImages::write_integers(Word* out, std::span<const Vector> elements) const {
  Word denominator = 1;
  for (const auto& [base, exponent] : modular_.denominator_powers()) {
    if (*base == 1) continue;
    const Word residue = mpz_fdiv_ui(base->get_mpz_t(), prime_.value());
    denominator = prime_.multiply(denominator, prime_.power(residue, exponent));
  }
  const std::size_t count = elements[0].size();
  const std::size_t n = modular_.field_.degree();
  if (place_.roots.empty()) {
    return field_->scale({out, count * n, 1}, {elements[0].words(), count * n, 1},
                         field_->scalar(denominator));
  }
  const std::vector<Word> weights = inverse_vandermonde(prime_, place_.roots);
  for (std::size_t c = 0; c < n; ++c) {
    Vector plane = field_->zeros(count);
    for (std::size_t i = 0; i < n; ++i) {
      field_->add_scaled(plane, elements[i],
                         field_->scalar(prime_.multiply(weights[c * n + i], denominator)));
    }
    copy_spaced(out + c, n, plane, 1);
  }
}

Multimodular::Multimodular(const Instance& instance, Context& context)
    : instance_(instance),
      context_(context),
      field_(instance.minimal_polynomial),
      at_denominator_(field_.denominator(instance.at)),
      p_(context, field_, instance.p, instance.row_lengths(instance.p_support), instance.at),
      p_norms_(p_.log2_norms()) {
  if (instance.has_second_operand()) {
    q_.emplace(context, field_, instance.q, instance.row_lengths(instance.q_support), instance.at);
    q_norms_ = q_->log2_norms();
  }
  for (std::size_t r = 0; r < log_radii.size(); ++r) {
    if (!q_) {
      // Dividing the Sylvester matrix's first column by lc(P) leaves entries 1 and m in it.
      p_norms_[r] = std::max(p_norms_[r], 0.0) + 0.5;
      q_norms_[r] = p_norms_[r] + std::log2(real(instance.m));
    } else if (instance.lacks_rows) {
      // In place of a row, the multiple has that row's denominator as a factor.
      p_norms_[r] = std::max(p_norms_[r], log2_denominator(p_.denominator()));
      q_norms_[r] = std::max(q_norms_[r], log2_denominator(q_->denominator()));
    }
  }
}

// A discriminant is homogeneous of degree 2m - 2 in P.
std::array<std::pair<const mpz_class*, std::size_t>, 3> Multimodular::denominator_powers() const {
  return {{{&p_.denominator(), instance_.n},
           {&q().denominator(), q_ ? instance_.m : instance_.n},
           {&at_denominator_, instance_.degree_bound}}};
}

mpz_class Multimodular::denominator() const {
  mpz_class product = 1;
  mpz_class factor;
  for (const auto& [base, exponent] : denominator_powers()) {
    mpz_pow_ui(factor.get_mpz_t(), base->get_mpz_t(), exponent);
    product *= factor;
  }
  return product;
}

double Multimodular::result_bits(std::size_t terms) const {
  double bits = std::numeric_limits<double>::infinity();
  for (std::size_t r = 0; r < log_radii.size(); ++r) {
    bits = std::min(bits, real(instance_.n) * p_norms_[r] + real(instance_.m) * q_norms_[r] -
                              real(terms - 1) * log_radii[r]);
  }
  const double sign_and_rounding = 2;
  return std::max(bits + real(instance_.degree_bound) * log2_denominator(at_denominator_), 0.0) +
         field_.coordinate_bits() + sign_and_rounding;
}

double Multimodular::minor_bits() const {
  const double scale_bits = log2_denominator(at_denominator_);
  return real(instance_.n) * (std::max(p_norms_[0], 0.0) + real(p_.degree_x()) * scale_bits) +
         real(instance_.m) * (std::max(q_norms_[0], 0.0) + real(q().degree_x()) * scale_bits) + 2;
}

double Multimodular::operand_bits() const {
  const std::size_t degree_x = std::max(p_.degree_x(), q().degree_x());
  return std::max({p_norms_[0], q_norms_[0], 0.0}) + log2_denominator(p_.denominator()) +
         log2_denominator(q().denominator()) +
         std::log2(real(instance_.m + instance_.n + 3) * real(degree_x + 1)) +
         real(degree_x) * log2_denominator(at_denominator_);
}

std::vector<Place> Multimodular::take_places(double bits, bool wants_roots) {
  const Charge list(context_.memory(), static_cast<std::size_t>(std::clamp(bits, 0.0, 0x1p60)), 3);
  const mpz_class scale = field_.scale(1);
  const std::array denominators{&p_.denominator(), &q().denominator(),
                                &std::as_const(at_denominator_), &scale};
  std::vector<Place> places;
  for (std::size_t tried = 1; places.empty() || bits > 0; ++tried) {
    if (tried % 64 == 0) context_.checkpoint();
    Place place{primes_.next()};
    const auto is_multiple = [&](const mpz_class* a) {
      return *a != 1 && mpz_divisible_ui_p(a->get_mpz_t(), place.prime) != 0;
    };
    if (std::ranges::any_of(denominators, is_multiple)) continue;
    if (wants_roots && passed_over_ < most_passed_over) {
      const WordModulus p(place.prime);
      place.roots = all_roots(field_.modulo(p), p);
      if (place.roots.empty()) {
        ++passed_over_;
        continue;
      }
    }
    bits -= product_bits({&place.prime, 1});
    places.push_back(std::move(place));
  }
  return places;
}

std::vector<std::size_t> Multimodular::for_places(
    std::span<const Place> places, double nanoseconds_each,
    FunctionRef<void(std::size_t, PrimeImages&)> work) const {
  constexpr std::size_t unlucky = ~std::size_t{0};
  std::vector<std::size_t> lucky(places.size(), unlucky);
  const auto run = [&](std::size_t i, Context& context) {
    try {
      PrimeImages images(*this, places[i], context);
      work(i, images);
      lucky[i] = i;
    } catch (const ZeroDivisor&) {
      // The prime divides the norm of an element that is not zero.
    }
  };
  if (places.size() == 1) {
    run(0, context_);
  } else {
    const Context::Stage stage(context_, 1);
    const double images = real(std::max<std::size_t>(places[0].roots.size(), 1));
    const auto nanoseconds = static_cast<std::size_t>(std::min(images * nanoseconds_each, 1e9));
    context_.for_ranges(places.size(), nanoseconds, [&](std::size_t begin, std::size_t end) {
      Context part = Context::part_of(context_);
      for (std::size_t i = begin; i < end; ++i) run(i, part);
      stage.advance(end, places.size());
    });
  }
  std::erase(lucky, unlucky);
  return lucky;
}

double product_bits(std::span<const Word> primes) {
  double bits = 0;
  for (const Word prime : primes) bits += std::log2(static_cast<double>(prime)) - 1e-6;
  return bits;
}

}  // namespace truncres::detail
