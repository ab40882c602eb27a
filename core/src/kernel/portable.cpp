// The kernels in integer arithmetic, one element at a time. They need no fused multiply-add.
#include <algorithm>
#include <cmath>

#include "kernel/kernels.hpp"

namespace truncres::detail {
namespace {

using Integer = std::int64_t;

Integer nearest(double x) { return static_cast<Integer>(x + std::copysign(0.5, x)); }

Integer wrapping_product(Integer a, Integer b) {
  return static_cast<Integer>(static_cast<Word>(a) * static_cast<Word>(b));
}

/// a b, reduced, for |a b| < 8 p^2.
double multiply(FloatPrime prime, double a, double b) {
  const auto p = static_cast<Integer>(prime.value);
  const Integer quotient = nearest(a * b * prime.reciprocal);
  const Word product = wrapping_product(static_cast<Integer>(a), static_cast<Integer>(b));
  const auto rest = static_cast<Integer>(product - wrapping_product(quotient, p));
  return static_cast<double>(rest - p * nearest(static_cast<double>(rest) * prime.reciprocal));
}

/// For the sum of two reduced values, or a loose one.
double reduce(FloatPrime prime, double a) {
  return a - prime.value * static_cast<double>(nearest(a * prime.reciprocal));
}

std::size_t leaf_size(const TransformNode& node) {
  return node.layout == Layout::single ? 1 : strip_size;
}

void prepare_roots(FloatPrime, double* out, const double* in, std::size_t count) {
  if (out != in) std::copy_n(in, count, out);
}

void forward(const TransformNode& node, double* out, const double* in) {
  const FloatPrime p = node.prime;
  std::transform(in, in + node.size, out, [p](double a) { return reduce(p, a); });
  for (std::size_t half = node.size / 2, nodes = 1; half >= leaf_size(node);
       half /= 2, nodes *= 2) {
    for (std::size_t j = 0; j < nodes; ++j) {
      const double root = node.roots[node.index * nodes + j];
      for (double* low = out + 2 * half * j; low != out + 2 * half * j + half; ++low) {
        const double twisted = multiply(p, low[half], root);
        low[half] = reduce(p, *low - twisted);
        *low = reduce(p, *low + twisted);
      }
    }
  }
}

void inverse(const TransformNode& node, double* data) {
  for (std::size_t half = leaf_size(node); half < node.size; half *= 2) {
    const std::size_t nodes = node.size / (2 * half);
    for (std::size_t j = 0; j < nodes; ++j) {
      const double root = node.roots[node.index * nodes + j];
      for (double* low = data + 2 * half * j; low != data + 2 * half * j + half; ++low) {
        const double difference = *low - low[half];
        *low = reduce(node.prime, *low + low[half]);
        low[half] = multiply(node.prime, difference, root);
      }
    }
  }
}

void accumulate(FloatPrime p, double* out, const double* addend,
                std::span<const Convolution> convolutions, std::size_t stride, std::size_t length) {
  for (std::size_t i = 0; i < length; ++i) {
    double sum = addend != nullptr ? addend[i] : 0;
    for (const auto& [a, b, terms] : convolutions) {
      for (std::size_t j = 0; j < terms; ++j) {
        sum = reduce(p, sum + multiply(p, a[i + j * stride], *(b + i - j * stride)));
      }
    }
    out[i] = sum;
  }
}

void combine(FloatPrime p, double* out, std::span<const WeightedArray> arrays, std::size_t length) {
  for (std::size_t i = 0; i < length; ++i) {
    double sum = 0;
    for (const auto& [values, weight] : arrays)
      sum = reduce(p, sum + multiply(p, values[i], weight));
    out[i] = sum;
  }
}

void gather(double* out, const double* in, std::size_t stride, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i)
    std::copy_n(in + i * stride, strip_size, out + i * strip_size);
}

void scatter(FloatPrime p, double* out, std::size_t stride, WeightedArray in, bool adds,
             std::size_t count) {
  for (std::size_t i = 0; i < count * strip_size; ++i) {
    double& target = out[i / strip_size * stride + i % strip_size];
    target = reduce(p, multiply(p, in.values[i], in.weight) + (adds ? target : 0));
  }
}

void encode(const WordCrt& crt, double* out, std::size_t stride, const Word* in,
            std::size_t count) {
  for (std::size_t c = 0; c < crt.count; ++c, out += stride) {
    for (std::size_t i = 0; i < count; ++i) {
      const auto centred =
          static_cast<Integer>(in[i] - (in[i] > crt.modulus / 2 ? crt.modulus : 0));
      out[i] = static_cast<double>(centred % static_cast<Integer>(crt.primes[c].value));
    }
    std::fill(out + count, out + padded(count), 0);
  }
}

void decode(const WordCrt& crt, Word* out, const double* in, std::size_t stride,
            const double* scales, std::size_t count) {
  const WordModulus n(crt.modulus);
  const auto times = [&n](const WordCrt::Constant& constant, Integer factor) {
    const Word residue = constant.wrapped + (constant.ratio < 0 ? n.value() : 0);
    const Word product = n.multiply(residue, factor < 0 ? -factor : factor);
    return factor < 0 ? n.negate(product) : product;
  };
  for (std::size_t i = 0; i < count; ++i) {
    Word sum = 0;
    double overflow = 0;
    for (std::size_t c = 0; c < crt.count; ++c) {
      const double digit = multiply(crt.primes[c], in[c * stride + i], scales[c]);
      overflow += digit * crt.primes[c].reciprocal;
      sum = n.add(sum, times(crt.cofactors[c], static_cast<Integer>(digit)));
    }
    out[i] = n.add(sum, times(crt.minus_product, nearest(overflow)));
  }
}

void add(Word n, Word* out, const Word* a, const Word* b, std::size_t count) {
  const WordModulus modulus(n);
  for (std::size_t i = 0; i < count; ++i) out[i] = modulus.add(a[i], b[i]);
}

void subtract(Word n, Word* out, const Word* a, const Word* b, std::size_t count) {
  const WordModulus modulus(n);
  for (std::size_t i = 0; i < count; ++i) out[i] = modulus.subtract(a[i], b[i]);
}

void add_scaled(const WordModulus& n, Word* out, const Word* addend, const Word* in, Word factor,
                std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    out[i] = n.add(addend != nullptr ? addend[i] : 0, n.multiply(in[i], factor));
  }
}

void scale_by_index(const WordModulus& n, Word* out, const Word* in, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) out[i] = n.multiply(in[i], i + 1);
}

}  // namespace

const Kernels& portable_kernels() {
  static constexpr Kernels kernels{"portable", prepare_roots, forward,    inverse,       accumulate,
                                   combine,    gather,        scatter,    encode,        decode,
                                   add,        subtract,      add_scaled, scale_by_index};
  return kernels;
}

}  // namespace truncres::detail
