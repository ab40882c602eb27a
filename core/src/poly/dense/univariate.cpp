#include "poly/dense/univariate.hpp"

#include <array>

#include "poly/dense/transform.hpp"

namespace truncres::detail {
namespace {

std::size_t product_size(View a, View b) {
  return a.empty() || b.empty() ? 0 : a.size() + b.size() - 1;
}

bool is_short(const Ring& ring, std::size_t size) {
  return size < ring.transform_cutoff(&Cutoffs::transform_product);
}

Vector quotient_plainly(const Ring& ring, View a, View divisor) {
  const std::size_t size = a.size() - divisor.size() + 1;
  const View lower = divisor.first(divisor.size() - 1);
  const Vector inverse = ring.reciprocal(divisor.back());
  Vector factor = ring.uninitialised(1);
  Vector result = ring.copy(a.from(lower.size()));
  for (std::size_t i = size; i-- > 0;) {
    if (i % 256 == 255) ring.context().checkpoint();
    const std::size_t reach = std::min(i, lower.size());
    ring.scale(result[i], result[i], inverse);
    ring.negate(factor, result[i]);
    ring.add_scaled(result.slice(i - reach, reach), lower.from(lower.size() - reach), factor);
  }
  return result;
}

}  // namespace

void add_onto(const Ring& ring, Span target, View source) {
  ring.add(target.first(source.size()), target, source);
}

void subtract_from(const Ring& ring, Span target, View source) {
  ring.subtract(target.first(source.size()), target, source);
}

void subtract_onto(const Ring& ring, Span target, View source) {
  ring.subtract(target.first(source.size()), source, target);
  ring.negate(target.from(source.size()), target.from(source.size()));
}

Vector reversed(const Ring& ring, View a) {
  Vector result = ring.uninitialised(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) result[i].assign(a[a.size() - 1 - i]);
  return result;
}

Vector derivative(const Ring& ring, View a) {
  Vector result = ring.uninitialised(a.from(1).size());
  ring.scale_by_index(result, a.from(1));
  return result;
}

Vector multiply_range(Ring& ring, View a, View b, std::size_t first, std::size_t count) {
  a = a.first(first + count).trimmed();
  b = b.first(first + count).trimmed();
  const std::size_t size = product_size(a, b);
  Vector result = ring.zeros(count);
  const Span out = result.first(size - std::min(size, first));
  const std::size_t terms = std::min(a.size(), b.size());
  if (is_short(ring, std::min(terms, out.size()))) {
    ring.multiply_plainly(out, a, b, first);
    return result;
  }
  const Transform transform(ring, terms, length_for_range(size, first, first + out.size()));
  const TransformedList values(transform, 2);
  ring.context().for_ranges(2, transform.nanoseconds(), [&](std::size_t begin, std::size_t end) {
    const Scratch workspace = transform.workspace();
    for (std::size_t i = begin; i < end; ++i) {
      transform.forward(values[i], i == 0 ? a : b, workspace);
    }
  });
  transform.inverse(out, first, {{{values[0], values[1]}}}, transform.workspace());
  return result;
}

Vector multiply(Ring& ring, View a, View b) {
  Vector result = multiply_range(ring, a, b, 0, product_size(a, b));
  result.trim();
  return result;
}

std::vector<Vector> multiply_matrices(Ring& ring, std::span<const View> left,
                                      std::span<const View> right, std::size_t inner,
                                      std::size_t limit) {
  const std::size_t columns = right.size() / inner;
  std::vector<Vector> result(left.size() / inner * columns);
  const auto each_product = [&](std::size_t entry, const auto& visit) {
    for (std::size_t t = 0; t < inner; ++t) {
      const std::size_t i = entry / columns * inner + t;
      const std::size_t j = t * columns + entry % columns;
      if (!left[i].empty() && !right[j].empty()) visit(i, j);
    }
  };
  std::size_t length = 0;
  std::size_t terms = 0;
  for (std::size_t entry = 0; entry < result.size(); ++entry) {
    std::size_t size = 0;
    each_product(entry, [&](std::size_t i, std::size_t j) {
      size = std::max(size, product_size(left[i], right[j]));
      terms = std::max(terms, std::min(left[i].size(), right[j].size()));
    });
    result[entry] = ring.zeros(std::min(size, limit));
    length = std::max(length, size);
  }

  if (is_short(ring, terms)) {
    for (std::size_t entry = 0; entry < result.size(); ++entry) {
      each_product(entry, [&](std::size_t i, std::size_t j) {
        add_onto(ring, result[entry],
                 multiply_series(ring, left[i], right[j], result[entry].size()));
      });
    }
  } else {
    const Transform transform(ring, inner * terms, length);
    const Scratch workspace = transform.workspace();
    const TransformedList values(transform, left.size() + right.size());
    std::vector<bool> ready(values.size());
    const auto values_of = [&](std::size_t slot, View operand) {
      if (!ready[slot]) transform.forward(values[slot], operand, workspace);
      ready[slot] = true;
      return values[slot];
    };
    for (std::size_t entry = 0; entry < result.size(); ++entry) {
      std::array<ValuePair, 4> products;
      std::size_t count = 0;
      each_product(entry, [&](std::size_t i, std::size_t j) {
        products[count++] = {values_of(i, left[i]), values_of(left.size() + j, right[j])};
      });
      if (count > 0) transform.inverse(result[entry], 0, {products.data(), count}, workspace);
    }
  }
  for (Vector& entry : result) entry.trim();
  return result;
}

Vector invert_series(Ring& ring, View a, std::size_t terms) {
  if (a.first(terms).trimmed().size() == 1) return ring.copy(ring.reciprocal(a[0]), terms);
  const std::size_t known = (terms + 1) / 2;
  Vector result = ring.copy(invert_series(ring, a, known), terms);
  const Vector error = multiply_range(ring, a, result.first(known), known, terms - known);
  ring.negate(result.from(known), multiply_series(ring, error, result.first(known), terms - known));
  return result;
}

Vector power_series(Ring& ring, View a, std::size_t exponent, std::size_t terms) {
  if (exponent <= 1) return exponent == 0 ? ring.copy(ring.scalar(1), terms) : ring.copy(a, terms);
  const Vector root = power_series(ring, a, exponent / 2, terms);
  Vector square = multiply_series(ring, root, root, terms);
  return exponent % 2 == 0 ? std::move(square) : multiply_series(ring, square, a, terms);
}

Vector quotient(Ring& ring, View a, View divisor) {
  a = a.trimmed();
  if (a.size() < divisor.size()) return ring.zeros(0);
  const std::size_t size = a.size() - divisor.size() + 1;
  if (std::min(size, divisor.size()) < ring.transform_cutoff(&Cutoffs::newton_division)) {
    return quotient_plainly(ring, a, divisor);
  }
  const Vector inverse = invert_series(ring, reversed(ring, divisor), size);
  return multiply_range(ring, a.from(a.size() - size), reversed(ring, inverse), size - 1, size);
}

Division divide(Ring& ring, View a, View divisor) {
  Division result{quotient(ring, a, divisor), ring.copy(a, divisor.size() - 1)};
  subtract_from(ring, result.remainder,
                multiply_series(ring, result.quotient, divisor, result.remainder.size()));
  result.remainder.trim();
  return result;
}

}  // namespace truncres::detail
