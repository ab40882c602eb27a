#include "plan/parameters/grid.hpp"

#include <algorithm>
#include <numeric>

#include "method/evaluation/grid_values.hpp"
#include "method/evaluation/lockstep_euclid.hpp"
#include "modular/driver.hpp"
#include "plan/forecast.hpp"
#include "plan/parameters/operands.hpp"
#include "poly/dense/elementwise.hpp"

namespace truncres::detail {
namespace {

/// Of a term that is zero.
constexpr std::size_t empty_term_bytes = sizeof(AlgebraTerm) + 64;

/// The variables that the result may depend on, x first. The others may be set to 0.
struct GridAxes {
  explicit GridAxes(const ResultShape& shape) : has_x(shape.x.last > 0) {
    if (has_x) degrees.push_back(std::min(shape.x.last, shape.total));
    for (const ResultShape::Range& range : shape.parameters) {
      if (range.last > 0) degrees.push_back(std::min(range.last, shape.total));
    }
    total = std::min(shape.total, std::reduce(degrees.begin(), degrees.end(), std::size_t{0},
                                              [](std::size_t a, std::size_t b) {
                                                return std::min(a + b, unreachable_degree);
                                              }));
  }

  bool has_x;
  std::vector<std::size_t> degrees;
  std::size_t total = 0;
};

/// The operands as polynomials in the variables of the grid, for a Domain to take images of.
///
/// Row j of a listing holds the magnitudes of the coefficients of y^j, one after another. At x = 1
/// it is as large as the true row can be on any unit circles, so the domain's bound on the result
/// of the listings holds for the true one.
class Listings {
 public:
  Listings(const Family& family, const ResultShape& shape, const GridAxes& axes)
      : family_(family),
        shape_(shape),
        axes_(axes),
        p_(list(family.p(), 0)),
        q_(family.outline().has_second_operand() ? list(family.q(), family.outline().m + 1)
                                                 : AlgebraPolynomial(p_.algebra())) {
    std::ranges::sort(terms_, [&](const GridTerm& a, const GridTerm& b) {
      family.quota().work();
      return std::lexicographical_compare(a.exponents.begin() + 1, a.exponents.end(),
                                          b.exponents.begin() + 1, b.exponents.end());
    });
  }

  [[nodiscard]] Instance instance() const {
    Instance instance(family_.outline().operation, p_, q_, {});
    instance.columns_read = unreachable_degree;
    // No smaller circle bounds the result.
    if (instance.field().is_rational()) instance.terms = unreachable_degree;
    return instance;
  }

  /// Their polynomials are numbered as LockstepEuclid::operands has them.
  [[nodiscard]] std::span<const GridTerm> terms() const { return terms_; }

 private:
  AlgebraPolynomial list(const AlgebraPolynomial& a, std::size_t first_row) {
    OperandBuilder listing(a.algebra(), family_.quota());
    std::vector<std::size_t> lengths(a.degree_y() + 1);
    for_each_term(a, family_.outline().terms,
                  [&](const mpq_class& c, const Monomial& monomial, std::size_t i, std::size_t j) {
                    const std::size_t place = lengths[j]++;
                    listing.add(mpq_class(abs(c)), monomial, place, j);
                    GridTerm term{0, {}, first_row + j, place, sgn(c)};
                    if (axes_.has_x)
                      term.exponents.push_back(static_cast<std::uint32_t>(i / shape_.x.step));
                    if (!axes_.has_x && i > 0) return;
                    for (const ResultShape::Range& range : shape_.parameters) {
                      const auto multiple =
                          static_cast<std::uint32_t>(monomial[range.name] / range.step);
                      if (range.last > 0) term.exponents.push_back(multiple);
                      if (range.last == 0 && multiple > 0) return;
                    }
                    add(term, j, first_row > 0);
                  });
    return listing.take(a.degree_y());
  }

  /// For a discriminant, the pair is m P - y P_y and P_y.
  void add(GridTerm term, std::size_t j, bool is_of_q) {
    const std::size_t m = family_.outline().m;
    const auto add_multiple = [&](std::size_t polynomial, std::size_t integer) {
      family_.quota().take(2 * sizeof(GridTerm) + 32 +
                           sizeof(std::uint32_t) * term.exponents.size());
      terms_.push_back(term);
      terms_.back().polynomial = polynomial;
      terms_.back().factor *= static_cast<std::int64_t>(integer);
    };
    if (family_.outline().has_second_operand()) return add_multiple(is_of_q ? m + 2 + j : j, 1);
    if (j < m) add_multiple(j, m - j);
    if (j > 0) add_multiple(m + j, j);
  }

  const Family& family_;
  const ResultShape& shape_;
  const GridAxes& axes_;
  std::vector<GridTerm> terms_;
  AlgebraPolynomial p_;
  AlgebraPolynomial q_;
};

Vector resultants_on_grid(const Ring& field, const LowerSet& points, const GridValues& values,
                          std::size_t m, std::size_t n) {
  Context& context = field.context();
  const std::unique_ptr<Lanes> lanes = field.lanes();
  const std::size_t length = std::min(longest_batch, whole_groups(points.size()));
  const std::size_t batches = (points.size() + length - 1) / length;
  Vector numerators = field.uninitialised(batches * length);
  Vector denominators = field.uninitialised(batches * length);
  const Context::Stage stage(context, 0.7);
  context.for_ranges(
      batches, length * (m + 8) * (n + 8) / 2 * field.width(),
      [&](std::size_t begin, std::size_t end) {
        LockstepEuclid euclid(field, *lanes, m, n, length);
        for (std::size_t first = begin * length; first < end * length; first += length) {
          values.write(euclid.operands(), first, length);
          lanes->encode(euclid.operands(), euclid.operands());
          euclid.run(numerators.slice(first, length), denominators.slice(first, length));
        }
        stage.advance(end, batches);
      });
  invert_each(field, denominators);
  field.multiply_each(numerators, numerators, denominators);
  numerators.truncate(points.size());
  return numerators;
}

/// The first `count` coefficients, by the ranks of their tuples.
Vector coefficients_by_grid(const Image& image, const Instance& outline, const LowerSet& points,
                            std::span<const GridTerm> terms, std::size_t count) {
  const Ring& field = *image.field;
  std::vector<View> rows = image.operands.p.rows;
  rows.insert(rows.end(), image.operands.q.rows.begin(), image.operands.q.rows.end());
  const std::size_t m = outline.m;
  Vector values = resultants_on_grid(field, points, GridValues(field, points, terms, rows),
                                     outline.has_second_operand() ? m : m - 1, outline.n);
  points.interpolate(field, values);
  Vector result = field.uninitialised(count);
  field.context().for_ranges(count, 2, [&](std::size_t begin, std::size_t end) {
    for (std::size_t place = begin; place < end; ++place)
      result[points.rank(place)].assign(values[place]);
  });
  if (outline.has_second_operand()) return result;
  // As in discriminant_by_evaluation.
  Vector factor = field.reciprocal(power(field, field.scalar(m), m - 2));
  if (m % 4 == 0 || m % 4 == 3) field.negate(factor, factor);
  field.scale(result, result, factor);
  return result;
}

/// Of one image.
MethodCost grid_image_cost(const Family& family, const GridAxes& axes, const FieldProfile& field) {
  constexpr double call_nanoseconds = 20;
  const Instance& outline = family.outline();
  const auto m = static_cast<double>(outline.m);
  const auto n = static_cast<double>(outline.n);
  const auto dimension = static_cast<double>(axes.degrees.size());
  const double points = most_tuples(axes.degrees, axes.total);
  const double slice = most_tuples(std::span(axes.degrees).subspan(1), axes.total);
  const auto first_degree = static_cast<double>(axes.degrees[0]);
  const double terms =
      terms_in(family.p_strips()) +
      terms_in(outline.has_second_operand() ? family.q_strips() : family.p_strips());
  const double layers =
      std::min(terms, (m + n + 2) * (first_degree / std::max({m, n, 1.0}) / 2 + 1));

  double products =
      points * (layers + m * n / 2 + 7 * (m + n) + 30) + slice * terms * (1 + dimension);
  double calls = 10 * terms + layers * (first_degree + points / longest_batch);
  for (const std::size_t degree : axes.degrees) {
    products += points * 2 * static_cast<double>(degree) / (dimension + 1);
    calls += static_cast<double>(degree * degree);
  }
  const double product_nanoseconds = 1.5 * field.lane_nanoseconds;
  return {
      10000 + products * product_nanoseconds + calls * call_nanoseconds + 4 * dimension * points,
      8 * field.element_words() *
          (4 * points + (layers + 2) * slice + (m + n + 16) * longest_batch)};
}

}  // namespace

std::optional<MethodCost> grid_cost(const Family& family, const ResultShape& shape) {
  const Instance& outline = family.outline();
  const Field& field = outline.field();
  const GridAxes axes(shape);
  if (axes.degrees.size() < 2 || field.has_modulus()) return {};
  const std::size_t highest = std::ranges::max(axes.degrees);
  const double points = most_tuples(axes.degrees, axes.total);
  if (highest > LowerSet::highest_degree || points >= 0x1p31) return {};
  if (!field.is_rational() && field.characteristic() <= std::max(highest, outline.m)) return {};

  const Domain& domain = domain_of(field);
  const DomainCost numbers = domain.cost(outline, shape.monomials);
  const MethodCost image = grid_image_cost(family, axes, domain.profile(outline));
  const auto dimension = static_cast<double>(axes.degrees.size());
  const double slots = points * static_cast<double>(outline.coordinates());
  const double terms = terms_in(family.p_strips()) + terms_in(family.q_strips());
  return MethodCost{
      numbers.images * image.nanoseconds + numbers.overhead.nanoseconds + 15 * dimension * points +
          80 * slots + 600 * terms,
      working_bytes(image.bytes + std::min(8 * points * numbers.images, 0x1p20), numbers.images,
                    family.context().threads()) +
          domain.cost(outline, points).overhead.bytes + (16 + 6 * dimension) * points +
          (slots - std::min(slots, shape.monomials)) * empty_term_bytes + 600 * terms};
}

std::vector<AlgebraTerm> by_grid(const Family& family, const ResultShape& shape) {
  Context& context = family.context();
  sparse::Quota& quota = family.quota();
  const GridAxes axes(shape);
  const LowerSet points(axes.degrees, axes.total, context);
  const Listings listings(family, shape, axes);
  const Instance instance = listings.instance();
  const std::size_t count =
      axes.has_x ? points.slices()[std::min(shape.columns, points.degree(0) + 1)] : points.size();
  const std::size_t n = instance.coordinates();

  quota.take(checked_size(count * n, empty_term_bytes));
  std::vector<AlgebraTerm> terms;
  terms.reserve(count * n);
  for (; terms.size() < count * n; quota.work(8)) terms.emplace_back();
  const Domain& domain = domain_of(instance.field());
  const auto in_image = [&](const Image& image) {
    return coefficients_by_grid(image, family.outline(), points, listings.terms(), count);
  };
  domain.minors(instance,
                {count, grid_image_cost(family, axes, domain.profile(family.outline())).nanoseconds,
                 in_image},
                context, [&](std::size_t place) -> mpq_class& { return terms[place].coefficient; });

  std::vector<std::uint64_t> multiples(shape.parameters.size());
  const std::size_t names = family.algebra().names();
  for (std::size_t place = 0; place < terms.size(); ++place) {
    AlgebraTerm& term = terms[place];
    quota.work(8 + names);
    if (sgn(term.coefficient) == 0) continue;
    quota.take(sparse::limbs(term.coefficient) * sizeof(Word) + 32 + sizeof(std::uint32_t) * names);
    auto exponent = points.tuple(place / n).begin();
    if (axes.has_x) term.x_exponent = *exponent++ * shape.x.step;
    for (std::size_t i = 0; i < multiples.size(); ++i)
      multiples[i] = shape.parameters[i].last > 0 ? *exponent++ : 0;
    shape.place(term, multiples);
    if (n > 1) term.monomial[0] = static_cast<std::uint32_t>(place % n);
  }
  std::erase_if(terms, [](const AlgebraTerm& term) { return sgn(term.coefficient) == 0; });
  sort_terms(terms, quota);
  return terms;
}

}  // namespace truncres::detail
