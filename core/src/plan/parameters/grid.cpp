#include "plan/parameters/grid.hpp"

#include <algorithm>
#include <numeric>

#include "method/evaluation/grid_values.hpp"
#include "method/evaluation/lockstep_euclid.hpp"
#include "plan/cost/parameter_cost.hpp"
#include "plan/parameters/operand_builder.hpp"
#include "plan/size_bounds.hpp"
#include "poly/dense/elementwise.hpp"
#include "poly/polynomials.hpp"

namespace truncres::detail {
namespace {

/// The operands as polynomials in the variables of the grid. The driver takes images of their
/// coefficients, which row j of a listing holds for y^j, one after another.
class Listings {
 public:
  Listings(const Family& family, const ResultShape& shape, const GridAxes& axes)
      : family_(family),
        shape_(shape),
        axes_(axes),
        p_(list(family.instance().inputs.p.parts, 0)),
        q_(family.instance().inputs.q
               ? list(family.instance().inputs.q->parts, family.instance().m + 1)
               : AlgebraPolynomial(p_.algebra())) {
    std::ranges::sort(terms_, [&](const GridTerm& a, const GridTerm& b) {
      family.quota().work();
      return std::lexicographical_compare(a.exponents.begin() + 1, a.exponents.end(),
                                          b.exponents.begin() + 1, b.exponents.end());
    });
  }

  [[nodiscard]] Inputs inputs() const {
    const std::optional<Input>& q = family_.instance().inputs.q;
    return {{p_, family_.instance().m}, q ? std::optional(Input(q_, q->degree)) : q, {}};
  }

  /// Their polynomials are numbered as LockstepEuclid::operands has them.
  [[nodiscard]] std::span<const GridTerm> terms() const { return terms_; }

 private:
  AlgebraPolynomial list(const Parts& a, std::size_t first_row) {
    OperandBuilder listing(a.algebra(), family_.quota());
    std::vector<std::size_t> lengths(a.degree_y() + 1);
    a.for_each_term(family_.instance().terms, [&](const auto& c, const Monomial& monomial,
                                                  std::size_t i, std::size_t j) {
      const std::size_t place = lengths[j]++;
      listing.add(c, monomial, place, j);
      GridTerm term{0, {}, first_row + j, place};
      if (axes_.has_x) term.exponents.push_back(static_cast<std::uint32_t>(i / shape_.x.step));
      if (!axes_.has_x && i > 0) return;
      for (const ResultShape::Range& range : shape_.parameters) {
        const auto multiple = static_cast<std::uint32_t>(monomial[range.name] / range.step);
        if (range.last > 0) term.exponents.push_back(multiple);
        if (range.last == 0 && multiple > 0) return;
      }
      add(term, j, first_row > 0);
    });
    return listing.take();
  }

  /// For a discriminant, the pair is m P - y P_y and P_y.
  void add(GridTerm term, std::size_t j, bool is_of_q) {
    const std::size_t m = family_.instance().m;
    const auto add_multiple = [&](std::size_t polynomial, std::size_t integer) {
      family_.quota().take(2 * sizeof(GridTerm) + 32 +
                           sizeof(std::uint32_t) * term.exponents.size());
      terms_.push_back(term);
      terms_.back().polynomial = polynomial;
      terms_.back().factor = integer;
    };
    if (family_.instance().has_second_operand()) return add_multiple(is_of_q ? m + 2 + j : j, 1);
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
Vector coefficients_by_grid(const Image& image, const Outline& outline, const LowerSet& points,
                            std::span<const GridTerm> terms, std::size_t count) {
  const Ring& field = *image.ring;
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

}  // namespace

GridAxes::GridAxes(const ResultShape& shape) : has_x(shape.x.last > 0) {
  if (has_x) degrees.push_back(std::min(shape.x.last, shape.total));
  for (const ResultShape::Range& range : shape.parameters) {
    if (range.last > 0) degrees.push_back(std::min(range.last, shape.total));
  }
  total = std::min(shape.total, std::reduce(degrees.begin(), degrees.end(), std::size_t{0},
                                            [](std::size_t a, std::size_t b) {
                                              return std::min(a + b, unreachable_degree);
                                            }));
}

bool GridPlan::applies(const Family& family, const ResultShape& shape) {
  const Instance& instance = family.instance();
  const Domain domain = instance.inputs.domain();
  const GridAxes axes(shape);
  if (instance.indices || axes.degrees.size() < 2 || domain == Domain::modulus) return false;
  const std::size_t highest = std::ranges::max(axes.degrees);
  return highest <= LowerSet::highest_degree && most_tuples(axes.degrees, axes.total) < 0x1p31 &&
         (domain == Domain::number_field ||
          instance.inputs.field().characteristic() > std::max(highest, instance.m));
}

GridPlan::GridPlan(const Family& family, const ResultShape& shape, const DomainCost& domain)
    : family_(family),
      shape_(shape),
      axes_(shape),
      splits_(domain.splits),
      image_cost_(grid_image_cost(family, axes_, domain.profile)) {
  const MethodCost cost = grid_cost(family, shape, axes_, domain, image_cost_);
  forecast = {Method::evaluation, cost,
              shape.monomials * real(family.instance().inputs.coordinates()),
              domain.coefficient_bits, cost.bytes};
}

Subresultants GridPlan::run() const {
  const Outline& outline = family_.instance();
  sparse::Quota& quota = family_.quota();
  const LowerSet points(axes_.degrees, axes_.total, family_.context());
  const Listings listings(family_, shape_, axes_);
  const Inputs inputs = listings.inputs();

  const std::size_t count =
      axes_.has_x ? points.slices()[std::min(shape_.columns, points.degree(0) + 1)] : points.size();
  const std::size_t n = inputs.coordinates();

  quota.take(checked_size(count * n, empty_term_bytes));
  std::vector<AlgebraTerm> terms;
  terms.reserve(count * n);
  for (; terms.size() < count * n; quota.work(8)) terms.emplace_back();
  const auto in_image = [&](const Image& image) {
    return coefficients_by_grid(image, outline, points, listings.terms(), count);
  };
  const auto size = [&](const ClearedInputs& cleared) { return listed_size(cleared, outline); };
  compute_by_images(
      inputs, {count, in_image, image_cost_.nanoseconds, degrees_of(outline), size, splits_},
      family_.context(), [&](std::size_t place) -> mpq_class& { return terms[place].coefficient; });

  std::vector<std::uint64_t> multiples(shape_.parameters.size());
  const std::size_t names = family_.algebra().names();
  for (std::size_t place = 0; place < terms.size(); ++place) {
    AlgebraTerm& term = terms[place];
    quota.work(8 + names);
    if (sgn(term.coefficient) == 0) continue;
    quota.take(sparse::limbs(term.coefficient) * sizeof(Word) + 32 + sizeof(std::uint32_t) * names);
    auto exponent = points.tuple(place / n).begin();
    if (axes_.has_x) term.x_exponent = *exponent++ * shape_.x.step;
    for (std::size_t i = 0; i < multiples.size(); ++i)
      multiples[i] = shape_.parameters[i].last > 0 ? *exponent++ : 0;
    shape_.place(term, multiples);
    if (n > 1) term.monomial[0] = static_cast<std::uint32_t>(place % n);
  }
  std::erase_if(terms, [](const AlgebraTerm& term) { return sgn(term.coefficient) == 0; });
  sort_terms(terms, quota);
  Subresultants result{{}, false, name_of(forecast.method)};
  result.list.push_back({0, std::move(terms)});
  return result;
}

}  // namespace truncres::detail
