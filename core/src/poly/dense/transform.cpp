#include "poly/dense/transform.hpp"

#include <array>
#include <bit>

namespace truncres::detail {

Transform::Transform(const Ring& ring, const Basis& basis, std::size_t length)
    : ring_(ring),
      basis_(basis),
      length_(PrimeTransform::good_length(length)),
      capacity_(std::bit_ceil(length_)),
      conversion_nanoseconds_(basis.size() * ring.width()),
      scales_(basis.scales(capacity_)) {}

Scratch Transform::workspace() const {
  return {ring_.context().memory(), basis_.size() + 1, capacity_ + strip_size};
}

void Transform::forward(Residues out, View in, const Scratch& workspace) const {
  assert(in.size() <= capacity_);
  const Residues coefficients = carve(workspace);
  const std::size_t in_length = padded(in.size());
  ring_.context().for_ranges(in_length / strip_size, 2 * conversion_nanoseconds_,
                             [&](std::size_t begin, std::size_t end) {
                               basis_.encode(coefficients.from(begin * strip_size),
                                             in.first(end * strip_size).from(begin * strip_size));
                             });
  for (std::size_t c = 0; c < basis_.size(); ++c) {
    const std::size_t used = PrimeTransform::pad(coefficients.channel(c), in_length);
    basis_.channel(c).forward(out.channel(c), length_, coefficients.channel(c), used,
                              coefficients.channel(basis_.size()), Layout::single);
    if (nanoseconds() > ring_.context().cutoffs().uninterrupted_transform)
      ring_.context().checkpoint();
  }
}

void Transform::inverse(Span out, std::size_t first, std::span<const ValuePair> products,
                        const Scratch& workspace) const {
  assert(first + out.size() <= length_ && !products.empty());
  const Residues sum = carve(workspace);
  for (std::size_t c = 0; c < basis_.size(); ++c) {
    const PrimeTransform& channel = basis_.channel(c);
    ring_.context().for_ranges(
        length_ / strip_size, 2 + products.size(), [&](std::size_t begin, std::size_t end) {
          const std::size_t offset = begin * strip_size;
          double* const part = sum.channel(c) + offset;
          std::array<Convolution, 16> terms;
          for (std::size_t done = 0; done < products.size(); done += terms.size()) {
            const std::size_t count = std::min(terms.size(), products.size() - done);
            for (std::size_t t = 0; t < count; ++t) {
              const auto& [a, b] = products[done + t];
              terms[t] = {a.channel(c) + offset, b.channel(c) + offset, 1};
            }
            ring_.context().kernels().accumulate(channel.prime(), part, done == 0 ? nullptr : part,
                                                 {terms.data(), count}, 0,
                                                 (end - begin) * strip_size);
          }
        });
    channel.inverse(sum.channel(c), length_, Layout::single);
  }
  decode(out, sum.from(first));
}

void Transform::inverse(Span out, Residues values, const Scratch& workspace) const {
  const Residues copy = carve(workspace);
  for (std::size_t c = 0; c < basis_.size(); ++c) {
    std::copy_n(values.channel(c), length_, copy.channel(c));
    basis_.channel(c).inverse(copy.channel(c), length_, Layout::single);
  }
  decode(out, copy);
}

void Transform::decode(Span out, Residues coefficients) const {
  ring_.context().for_ranges(out.size(), (conversion_nanoseconds_ + 3) / 4 * ring_.width(),
                             [&](std::size_t begin, std::size_t end) {
                               basis_.decode(out.slice(begin, end - begin),
                                             coefficients.from(begin), scales_.data());
                             });
}

std::size_t length_for_range(std::size_t size, std::size_t first, std::size_t end) {
  // A cyclic product may wrap its top onto the coefficients below `first`.
  return std::min(size, std::bit_ceil(std::max(size - first, end)));
}

}  // namespace truncres::detail
