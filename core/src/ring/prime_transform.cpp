#include "ring/prime_transform.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

#include "kernel/primes.hpp"

namespace truncres::detail {
namespace {

TransformNode child(TransformNode node, std::size_t side) {
  node.index = 2 * node.index + side;
  node.size /= 2;
  return node;
}

}  // namespace

PrimeTransform::PrimeTransform(Context& context, Word prime)
    : context_(context),
      modulus_(prime),
      prime_{static_cast<double>(prime), 1 / static_cast<double>(prime)} {
  Word root = primitive_two_power_root(modulus_);
  for (int j = std::countr_zero(prime - 1); j >= 0; --j, root = modulus_.multiply(root, root)) {
    roots_of_unity_[j] = root;
  }
}

double PrimeTransform::centred(Word residue) const {
  const Word p = modulus_.value();
  return static_cast<double>(static_cast<std::int64_t>(residue - (residue > p / 2 ? p : 0)));
}

double PrimeTransform::halved(double reduced) const {
  const auto residue = static_cast<Word>(reduced < 0 ? reduced + prime_.value : reduced);
  return centred(modulus_.multiply(residue, reciprocal(2)));
}

void PrimeTransform::prepare(std::size_t points) {
  const std::size_t size = std::max(std::bit_ceil(points) / 2, strip_size);
  if (size <= table_size_) return;
  assert((modulus_.value() - 1) % (2 * size) == 0);
  storage_ = Scratch(context_.memory(), 3 * size + strip_size);
  double* const roots = storage_.data();
  double* const forward_table = roots + size;
  double* const inverse_table = forward_table + size;
  roots_ = roots;
  forward_table_ = forward_table;
  inverse_table_ = inverse_table;
  table_size_ = size;

  // Entries [n, 2n) are the first n times a root of order 4n. Their reciprocals are the same
  // entries, negated and in reverse.
  std::array<Word, strip_size> first{1};
  roots[0] = inverse_table[0] = 1;
  for (std::size_t n = 1; n < size; n *= 2) {
    const Word root = roots_of_unity_[std::countr_zero(n) + 2];
    if (n >= strip_size) {
      mix(roots + n, roots, centred(root), roots, 0, n);
    } else {
      for (std::size_t j = 0; j < n; ++j) {
        roots[n + j] = centred(first[n + j] = modulus_.multiply(first[j], root));
      }
    }
    std::transform(std::reverse_iterator(roots + 2 * n), std::reverse_iterator(roots + n),
                   inverse_table + n, std::negate());
  }
  context_.kernels().prepare_roots(prime_, forward_table, roots, size);
  context_.kernels().prepare_roots(prime_, inverse_table, inverse_table, size);
}

void PrimeTransform::mix(double* out, const double* a, double a_weight, const double* b,
                         double b_weight, std::size_t length) const {
  context_.for_ranges(length / strip_size, 3, [&](std::size_t begin, std::size_t end) {
    const std::size_t offset = begin * strip_size;
    const std::array arrays{WeightedArray{a + offset, a_weight},
                            WeightedArray{b + offset, b_weight}};
    context_.kernels().combine(prime_, out + offset, arrays, (end - begin) * strip_size);
  });
}

void PrimeTransform::forward(double* out, std::size_t length, const double* in,
                             std::size_t in_length, double* scratch, Layout layout,
                             Lookahead* lookahead) const {
  const std::size_t size = std::bit_ceil(std::max(length, in_length));
  forward({prime_, forward_table_, 0, size, layout, lookahead}, out, length, in, in_length,
          scratch);
}

void PrimeTransform::forward(const TransformNode& node, double* out, std::size_t length,
                             const double* in, std::size_t in_length, double* scratch) const {
  const std::size_t longest = std::max(context_.cutoffs().uninterrupted_transform, strip_size);
  if (node.size > longest) {
    context_.checkpoint();
  } else if (length == node.size && in_length == node.size) {
    return context_.kernels().forward(node, out, in);
  }

  const std::size_t half = node.size / 2;
  const double root = roots_[node.index];
  // The right child goes first: when working in place, the left one overwrites the input.
  const bool in_place = in == out;
  for (const std::size_t side : {1, 0}) {
    if (length <= side * half) continue;
    double* part_out = out + side * half;
    const std::size_t part_length = std::min(half, length - side * half);
    if (in_length <= half) {
      forward(child(node, side), part_out, part_length, in, in_length, scratch);
      continue;
    }
    const std::size_t overlap = in_length - half;
    double* remainder = part_length == half && !in_place ? part_out : scratch;
    if (in_place && side == 0) {
      // The right child has replaced the upper half, but its remainder is still in the scratch.
      mix(remainder = out, in, 2, scratch, -1, half);
    } else {
      mix(remainder, in, 1, in + half, side == 0 ? root : -root, overlap);
      std::copy(in + overlap, in + half, remainder + overlap);
    }
    forward(child(node, side), part_out, part_length, remainder, half, scratch + half);
  }
}

void PrimeTransform::inverse(double* data, std::size_t length, Layout layout,
                             Lookahead* lookahead) const {
  const std::size_t size = std::bit_ceil(length);
  std::fill(data + length, data + size, 0);
  inverse({prime_, inverse_table_, 0, size, layout, lookahead}, data, length);
}

// On entry the data are `length` values and then the remaining coefficients; on return they are
// all coefficients. Coefficients are scaled by the node's number of leaves.
void PrimeTransform::inverse(const TransformNode& node, double* data, std::size_t length) const {
  if (length == 0) return;
  if (node.size > std::max(context_.cutoffs().uninterrupted_transform, strip_size)) {
    context_.checkpoint();
  } else if (length == node.size) {
    return context_.kernels().inverse(node, data);
  }

  const std::size_t half = node.size / 2;
  const double root = roots_[node.index];
  double* high = data + half;
  if (length < half) {
    mix(data + length, data + length, halved(1), high + length, halved(root), half - length);
    inverse(child(node, 0), data, length);
    mix(data, data, 2, high, -root, half);
    return;
  }
  const std::size_t rest = length - half;
  inverse(child(node, 0), data, half);
  mix(high + rest, data + rest, 1, high + rest, -root, half - rest);
  inverse(child(node, 1), high, rest);
  // The table of reciprocals is in the kernels' own encoding, so derive this one as `prepare` does.
  const double inverse_root =
      node.index == 0 ? 1 : -roots_[3 * std::bit_floor(node.index) - 1 - node.index];
  mix(high, data, inverse_root, high, -inverse_root, half);
  mix(data, data, 2, high, -root, half);
}

}  // namespace truncres::detail
