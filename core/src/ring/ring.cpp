#include "ring/ring.hpp"

#include <cmath>
#include <truncres/error.hpp>

namespace truncres::detail {

Basis::Basis(std::vector<PrimeTransform*> channels) : channels_(std::move(channels)) {
  cofactor_inverses_.reserve(size());
  for (const PrimeTransform* own : channels_) {
    Word cofactor = 1;
    for (const PrimeTransform* other : channels_) {
      if (other != own) cofactor = own->modulus().multiply(cofactor, other->modulus().value());
    }
    cofactor_inverses_.push_back(own->modulus().invert(cofactor));
  }
}

std::vector<double> Basis::scales(std::size_t points) const {
  std::vector<double> scales(size());
  for (std::size_t c = 0; c < size(); ++c) {
    const PrimeTransform& own = channel(c);
    scales[c] = own.centred(own.modulus().multiply(cofactor_inverses_[c], own.reciprocal(points)));
  }
  return scales;
}

Vector Ring::copy(View source, std::size_t size) const {
  Vector result = uninitialised(size);
  context_.for_ranges(size, width(), [&](std::size_t begin, std::size_t end) {
    result.slice(begin, end - begin).assign(source.from(begin));
  });
  return result;
}

Vector Ring::scalar(Word value) const {
  Vector result = zeros(1);
  *result.words() = width() == 1 && value >= modulus_[0] ? value % modulus_[0] : value;
  return result;
}

Vector Ring::reciprocal(View unit) const {
  Vector result = uninitialised(1);
  invert(result, unit);
  return result;
}

const Basis& Ring::product_basis(double bits, std::size_t points, BasisMaker make) {
  if (points > std::size_t{1} << TransformPrimes::product_two_adicity) {
    throw MemoryLimitExceeded(points * sizeof(double));
  }
  std::size_t last = 0;
  for (;; ++last) {
    if (last == channels_.size()) {
      const Word prime = primes_.next();
      channels_.push_back(std::make_unique<PrimeTransform>(context_, prime));
      capacity_bits_.push_back((last == 0 ? std::log2(0.49) : capacity_bits_.back()) +
                               std::log2(static_cast<double>(prime)));
      bases_.emplace_back();
    }
    channels_[last]->prepare(points);
    if (capacity_bits_[last] > bits) break;
  }
  if (!bases_[last]) {
    std::vector<PrimeTransform*> channels(last + 1);
    for (std::size_t c = 0; c <= last; ++c) channels[c] = channels_[c].get();
    bases_[last] = make(std::move(channels));
  }
  return *bases_[last];
}

void set_element(Span element, const mpz_class& residue) {
  for (std::size_t i = 0; i < element.width(); ++i) {
    element.words()[i] = mpz_getlimbn(residue.get_mpz_t(), static_cast<mp_size_t>(i));
  }
}

mpz_class to_integer(View element) {
  mpz_t alias;
  return mpz_class(mpz_roinit_n(alias, element.words(), static_cast<mp_size_t>(element.width())));
}

}  // namespace truncres::detail
