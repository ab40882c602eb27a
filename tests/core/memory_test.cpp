// The estimate against what the C allocator really hands out, GMP's numbers included. This is a
// program of its own because it replaces the allocation functions.
#include <malloc.h>

#include <truncres/estimate.hpp>

#include "support/algebras.hpp"
#include "support/trial.hpp"

namespace {

std::ptrdiff_t level = 0;
std::ptrdiff_t peak = 0;

std::ptrdiff_t footprint(void* block) {
  const std::size_t size = block == nullptr ? 0 : malloc_usable_size(block) + sizeof(std::size_t);
  // A block that is aligned to a huge page leaves that much of its address range untouched.
  return static_cast<std::ptrdiff_t>(size >= 4 << 20 ? size - (2 << 20) : size);
}

void* resize(void* block, std::size_t size) {
  level -= footprint(block);
  block = std::realloc(block, std::max<std::size_t>(size, 1));
  peak = std::max(peak, level += footprint(block));
  return block;
}

void release(void* block) {
  level -= footprint(block);
  std::free(block);
}

}  // namespace

void* operator new(std::size_t size) { return resize(nullptr, size); }
void operator delete(void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t) noexcept { release(block); }

namespace truncres::testing {
namespace {

void check_estimate(Operation operation, const Polynomial& p, const Polynomial& q,
                    const Expansion& expansion) {
  const Estimate expected = estimate(operation, p, q, expansion);
  peak = level = 0;
  const Series series =
      operation == Operation::resultant ? resultant(p, q, expansion) : discriminant(p, expansion);
  CHECK(static_cast<std::size_t>(peak) <= expected.bytes);
  std::size_t digits = 0;
  for (const mpq_class& c : series.coefficients) digits += c.get_str().size();
  CHECK(digits <= expected.digits);
}

void count_numbers() {
  mp_set_memory_functions(
      [](std::size_t size) { return resize(nullptr, size); },
      [](void* block, std::size_t, std::size_t size) { return resize(block, size); },
      [](void* block, std::size_t) { release(block); });
}

TEST_CASE("the estimate bounds the peak and the digits, over extensions and Z/n") {
  count_numbers();
  std::vector<Algebra> algebras{finite_extensions()[1], finite_extensions()[5],
                                finite_extensions()[9], number_fields()[1],
                                number_fields()[5],     moduli()[4],
                                moduli()[13],           moduli().back()};
  algebras.push_back(Algebra::extension(Field(3), irreducible_polynomial(Field(3), 20)));
  for (std::size_t seed = 0; seed < trials(4 * algebras.size()); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Algebra& algebra = algebras[seed / 4 % algebras.size()];
    const bool is_whole = seed % 4 >= 2;
    const std::size_t d = between(random, 6, is_whole ? 10 : 24);
    const auto [p, q] = random_pair(
        random, algebra, seed % 2 == 0 ? Degeneracy::generic : Degeneracy::multiple_point,
        {d, d, is_whole ? d : 40, 3, bits_for(algebra.field())});
    const AlgebraExpansion expansion{is_whole ? std::nullopt : std::optional<std::size_t>(40)};
    const Estimate expected =
        estimate_by_trial(Operation::resultant, p, q, expansion, std::chrono::seconds(1), {});
    peak = level = 0;
    const AlgebraSeries series = resultant(p, q, expansion);
    CHECK(static_cast<std::size_t>(peak) <= expected.bytes);
    CHECK(series.terms.size() <= expected.summands);
    std::size_t digits = 0;
    for (const AlgebraTerm& term : series.terms) digits += term.coefficient.get_str().size();
    CHECK(digits <= expected.digits);
  }
}

TEST_CASE("the estimate bounds the peak and the digits, in each field and degeneracy") {
  count_numbers();
  for (const std::size_t field_index : {0, 1, 7, 11, 16, 19}) {
    const Field& field = fields()[field_index];
    for (std::size_t seed = 0; seed < trials(degeneracy_count); ++seed) {
      CAPTURE(field_index);
      CAPTURE(seed);
      Random random(seed * fields().size() + field_index);
      const std::size_t area = field.is_word_size() ? 30000 : field.is_rational() ? 900 : 5000;
      const std::size_t m = std::size_t{1} << between(random, 2, field.is_word_size() ? 8 : 5);
      const std::size_t k = area / m;
      const Shape shape{m + 1, between(random, 1, m), between(random, 2, k),
                        between(random, 1, std::min<std::size_t>(k / 2, 20)), bits_for(field)};
      const auto [a, b] =
          random_pair(random, static_cast<Degeneracy>(seed % degeneracy_count), shape);
      const Polynomial p = to_polynomial(field, a, seed % 8 == 0 && k < 50);
      const Polynomial q = to_polynomial(field, b);
      const Expansion expansion{.k = k, .at = seed % 7 == 0 ? 1 : 0};
      check_estimate(Operation::resultant, p, q, expansion);
      if (p.degree_y() > 0) check_estimate(Operation::discriminant, p, p, expansion);
    }
  }
}

}  // namespace
}  // namespace truncres::testing
