#include "operations/multiplicity.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "modular/image.hpp"
#include "operations/rational_multiplicity.hpp"
#include "plan/forecast.hpp"
#include "poly/polynomial_rows.hpp"

namespace truncres::detail {
namespace {

// A domain counts the primes for whole operands, of which a proof seldom reads more than a corner.
constexpr double usual_primes = 64;

/// A call's arguments, checked. An operand that is zero is replaced by the other one, which leaves
/// the ideal as it is.
struct Meeting {
  Meeting(const AlgebraPolynomial& p, const AlgebraPolynomial& q, const Point& point) {
    if (p.algebra() != q.algebra()) throw InvalidInput("P and Q lie over different fields");
    if (p.algebra().parameters() > 0 || p.algebra().field().has_modulus()) {
      throw InvalidInput("a multiplicity needs a field, without a modulus or parameters");
    }
    y = reduced_element(p, point.y);
    const AlgebraExpansion line{{}, reduced_element(p, point.x)};
    const AlgebraPolynomial& first = p.parts().empty() ? q : p;
    const AlgebraPolynomial& second = q.parts().empty() ? p : q;
    if (first.parts().empty()) return;
    instance = Instance::for_minors(first, second, line, unreachable_degree);
    if (y.size() > 1) instance->minimal_polynomial = p.algebra().minimal_polynomial();
    if (&first != &second) limit = bezout_bound(instance->p_support, instance->q_support);
  }

  /// In the projective plane, or in the product of two lines.
  static std::size_t bezout_bound(const Support& p, const Support& q) {
    const auto degree = [](const Support& a, std::int64_t y_weight) {
      std::int64_t most = 0;
      for (const RowSupport& row : a) most = std::max(most, row.high + y_weight * row.index);
      return __int128_t{most};
    };
    return static_cast<std::size_t>(std::min<__int128_t>(
        {degree(p, 1) * degree(q, 1), degree(p, 0) * q.back().index + degree(q, 0) * p.back().index,
         unreachable_degree}));
  }

  /// Nothing if both operands are zero.
  std::optional<Instance> instance;
  Coordinates y;
  /// No finite multiplicity is higher.
  std::size_t limit = 0;
};

Multiplicity multiplicity_of(const Meeting& meeting, Context& context) {
  if (!meeting.instance) return {{}, name_of(Method::bounds)};
  const Instance& instance = *meeting.instance;
  LocalMultiplicity found;
  if (instance.field().is_rational()) {
    found = rational_multiplicity(instance, meeting.y, meeting.limit, context);
  } else {
    const Image image = finite_field_image(instance, context);
    found = local_multiplicity(*image.field, image.operands,
                               finite_field_element(*image.field, instance, meeting.y),
                               {meeting.limit});
  }
  const Method method = found.factor                         ? Method::remainders
                        : found.polygons || found.value == 0 ? Method::bounds
                                                             : Method::series;
  if (found.value == infinite_multiplicity) return {{}, name_of(method)};
  return {found.value, name_of(method)};
}

std::size_t entry_bytes(Word) { return sizeof(Word); }
std::size_t entry_bytes(const mpq_class& c) {
  return number_bytes(64 * (mpz_size(c.get_num_mpz_t()) + mpz_size(c.get_den_mpz_t())));
}

/// Of both partial derivatives.
std::size_t gradient_bytes(const AlgebraPolynomial& a) {
  std::size_t bytes = 0;
  for (const auto& [monomial, part] : a.parts()) {
    PolynomialRows::visit(part, [&](const auto& rows) {
      for (const auto& row : rows) {
        bytes += sizeof(row);
        for (const auto& c : row) bytes += entry_bytes(c);
      }
    });
  }
  return 2 * bytes;
}

/// In x, or else in y.
Polynomial partial_derivative(Context& context, const Polynomial& a, bool in_x) {
  Polynomial result(a.field());
  const auto for_rows = [&](const auto& rows, const auto& times, const auto& set) {
    // From the top, so that the list of rows is allocated once.
    for (std::size_t j = rows.size(); j-- > (in_x ? 0 : 1);) {
      if (rows[j].empty()) continue;
      context.checkpoint();
      auto row = rows[j];
      for (std::size_t i = 0; i < row.size(); ++i) times(row[i], in_x ? i : j);
      if (in_x) row.erase(row.begin());
      (result.*set)(in_x ? j : j - 1, std::move(row));
    }
  };
  if (a.field().is_word_size()) {
    const WordModulus p(a.field().characteristic().get_ui());
    const auto times = [&](Word& c, Word factor) { c = p.multiply(c, factor % p.value()); };
    for_rows(PolynomialRows::words(a), times, &Polynomial::set_word_row);
  } else {
    const auto times = [](mpq_class& c, Word factor) { c *= factor; };
    for_rows(PolynomialRows::numbers(a), times, &Polynomial::set_row);
  }
  return result;
}

}  // namespace

Multiplicity compute_multiplicity(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                                  const Point& point, Context& context) {
  if (q != nullptr) return multiplicity_of({p, *q, point}, context);
  const Charge charge(context.memory(), gradient_bytes(p), 1);
  AlgebraPolynomial p_x(p.algebra());
  AlgebraPolynomial p_y(p.algebra());
  for (const auto& [monomial, part] : p.parts()) {
    p_x.set_part(monomial, partial_derivative(context, part, true));
    p_y.set_part(monomial, partial_derivative(context, part, false));
  }
  return multiplicity_of({p_x, p_y, point}, context);
}

Estimate forecast_multiplicity(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                               const Point& point, const Context& context) {
  Meeting meeting(p, q != nullptr ? *q : p, point);
  const auto gradient = static_cast<double>(q != nullptr ? 0 : gradient_bytes(p));
  Estimate estimate{.seconds = 2e-9 * gradient,
                    .bytes = saturated(gradient + (64 << 10)),
                    .digits = 20,
                    .method = name_of(Method::bounds)};
  if (!meeting.instance) return estimate;

  // The germs that matter are small, but away from the origin all of each operand goes into them.
  Instance& instance = *meeting.instance;
  const bool is_moved = instance.is_shifted() || !meeting.y.empty();
  const auto rows = static_cast<double>(instance.m + instance.n + 2);
  const double entries = instance.entries_read();
  constexpr std::size_t terms = usual_precision;
  instance.terms = instance.degree_bound = terms;
  instance.m = std::min(instance.m, terms / 4);
  instance.n = std::min(instance.n, terms / 4);
  const Domain& domain = domain_of(instance.field());
  const FieldProfile field = domain.profile(instance);
  const DomainCost cost = domain.cost(instance, 1);
  const double images = std::min(cost.images, usual_primes);
  const Support germ{{0, 0, terms - 1}, {terms, 0, terms - 1}};
  MethodCost image = series_cost(field, {germ, germ}, terms, 1);
  const double words = field.element_words();
  image.nanoseconds += 5 * rows + (is_moved ? 20 * (entries + terms * rows) * words * words : 0);
  image.bytes += 100 * rows + 8 * words * (entries + (is_moved ? 2 * terms * rows : 0));

  estimate.seconds += 1e-9 * images * (image.nanoseconds + cost.overhead.nanoseconds / cost.images);
  estimate.bytes = saturated(static_cast<double>(estimate.bytes) + cost.overhead.bytes +
                             working_bytes(image.bytes, images, context.threads()));
  estimate.method = name_of(Method::series);
  return estimate;
}

}  // namespace truncres::detail
