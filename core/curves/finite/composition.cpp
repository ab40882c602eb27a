#include "curves/finite/composition.hpp"

#include <algorithm>
#include <cmath>

#include "poly/dense/univariate.hpp"

namespace truncres::curves::finite {
namespace {

std::size_t powers_to_keep(std::size_t n, std::size_t channels, std::size_t uses) {
  constexpr std::size_t usual_bytes = std::size_t{16} << 20;
  const auto root = [](std::size_t a) { return static_cast<std::size_t>(std::sqrt(a)) + 1; };
  const std::size_t fitting = usual_bytes / (sizeof(double) * channels * n);
  return std::min(n, std::max(root(n), std::min(root(n * uses), fitting)));
}

}  // namespace

Composition::Composition(Remainders& remainders, View h, std::size_t uses)
    : remainders_(remainders),
      m_(powers_to_keep(n_, basis_.size(), uses)),
      powers_(ring_.context().memory(), basis_.size() * m_, length_),
      giant_(ring_.copy(ring_.scalar(1), n_)) {
  for (std::size_t j = 0; j < m_; ++j) {
    encode({powers_.data() + j * length_, m_ * length_}, giant_);
    remainders.multiply(giant_, h);
  }
}

void Composition::encode(detail::Residues out, View in) const {
  basis_.encode(out, in);
  for (std::size_t c = 0; c < basis_.size(); ++c) {
    ring_.context().kernels().combine(basis_.channel(c).prime(), out.channel(c),
                                      {{{out.channel(c), 1}}}, detail::padded(in.size()));
  }
}

Vector Composition::operator()(View g) {
  Context& context = ring_.context();
  const std::size_t blocks = (g.size() + m_ - 1) / m_;
  const detail::Scratch storage(context.memory(), basis_.size() * (blocks + 1), length_);
  const auto array = [&](std::size_t i) {
    return detail::Residues{storage.data() + i * basis_.size() * length_, length_};
  };
  const detail::Residues weights = array(blocks);
  encode(weights, g);

  // A stretch of all the powers stays in the cache while each block of g takes its turn.
  constexpr std::size_t stretch = 16 * detail::strip_size;
  const std::size_t stretches = (n_ + stretch - 1) / stretch;
  context.for_ranges(
      basis_.size() * stretches, stretch * n_ / 8 + 1, [&](std::size_t i, std::size_t end) {
        std::vector<detail::WeightedArray> terms;
        for (; i < end; ++i) {
          const std::size_t c = i / stretches;
          const std::size_t offset = i % stretches * stretch;
          for (std::size_t block = 0; block < blocks; ++block) {
            terms.resize(std::min(m_, g.size() - block * m_));
            for (std::size_t j = 0; j < terms.size(); ++j) {
              terms[j] = {powers_.data() + (c * m_ + j) * length_ + offset,
                          weights.channel(c)[block * m_ + j]};
            }
            context.kernels().combine(basis_.channel(c).prime(), array(block).channel(c) + offset,
                                      terms, std::min(stretch, detail::padded(n_) - offset));
          }
        }
      });

  Vector result = ring_.zeros(n_);
  Vector part = ring_.uninitialised(n_);
  for (std::size_t block = blocks; block-- > 0;) {
    basis_.decode(part, array(block), scales_.data());
    add_onto(ring_, result, part);
    if (block > 0) remainders_.multiply(result, giant_);
  }
  return result;
}

}  // namespace truncres::curves::finite
