#include "ring/prime_field/crt_basis.hpp"

#include <cmath>
#include <truncres/error.hpp>

namespace truncres::detail {

CrtBasis::CrtBasis(std::vector<PrimeTransform*> channels) : Basis(std::move(channels)) {
  cofactor_inverses_.reserve(size());
  for (std::size_t c = 0; c < size(); ++c) {
    const WordModulus& own = channel(c).modulus();
    Word cofactor = 1;
    for (std::size_t other = 0; other < size(); ++other) {
      if (other != c) cofactor = own.multiply(cofactor, channel(other).modulus().value());
    }
    cofactor_inverses_.push_back(own.invert(cofactor));
  }
}

std::vector<double> CrtBasis::scales(std::size_t points) const {
  std::vector<double> scales(size());
  for (std::size_t c = 0; c < size(); ++c) {
    const PrimeTransform& own = channel(c);
    scales[c] = own.centred(own.modulus().multiply(cofactor_inverses_[c], own.reciprocal(points)));
  }
  return scales;
}

const Basis& CrtBases::covering(double bits, std::size_t points, Maker make) {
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

}  // namespace truncres::detail
