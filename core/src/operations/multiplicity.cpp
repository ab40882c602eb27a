#include "operations/multiplicity.hpp"

#include <algorithm>
#include <utility>

#include "operations/rational_multiplicity.hpp"
#include "plan/cost/multiplicity_cost.hpp"
#include "poly/polynomials.hpp"

namespace truncres::detail {
namespace {

/// A call's arguments, checked. An operand that is zero is replaced by the other one, which leaves
/// the ideal as it is.
struct Meeting {
  Meeting(const AlgebraPolynomial& p, const AlgebraPolynomial& q, const Point& point) {
    if (p.algebra() != q.algebra()) throw InvalidInput("P and Q lie over different fields");
    if (!Inputs({p}, {}, {}).is_over_field()) {
      throw InvalidInput("a multiplicity needs a field, without a modulus or parameters");
    }
    y = reduced_element(p, point.y);
    const Coordinates x = reduced_element(p, point.x);
    const AlgebraPolynomial& first = p.parts().empty() ? q : p;
    const AlgebraPolynomial& second = q.parts().empty() ? p : q;
    if (first.parts().empty()) return;
    inputs.emplace(Input(first), Input(second), x);
    if (y.size() > 1) inputs->minimal_polynomial = p.algebra().minimal_polynomial();
    if (&first != &second) limit = bezout_bound(support_of(first), support_of(second));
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
  std::optional<Inputs> inputs;
  Coordinates y;
  /// No finite multiplicity is higher.
  std::size_t limit = 0;
};

Multiplicity multiplicity_of(const Meeting& meeting, Context& context) {
  if (!meeting.inputs) return {{}, name_of(Method::bounds)};
  const Inputs& inputs = *meeting.inputs;
  LocalMultiplicity found;
  if (inputs.domain() == Domain::number_field) {
    found = rational_multiplicity(inputs, meeting.y, meeting.limit, context);
  } else {
    const Image image = finite_field_image(inputs, context);
    found =
        local_multiplicity(*image.ring, image.operands,
                           finite_field_element(*image.ring, inputs, meeting.y), {meeting.limit});
  }
  const Method method = found.factor                         ? Method::remainders
                        : found.polygons || found.value == 0 ? Method::bounds
                                                             : Method::series;
  if (found.value == infinite_multiplicity) return {{}, name_of(method)};
  return {found.value, name_of(method)};
}

}  // namespace

Multiplicity compute_multiplicity(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                                  const Point& point, Context& context) {
  if (q != nullptr) return multiplicity_of({p, *q, point}, context);
  sparse::Quota quota({}, context.control(), &context.memory());
  return multiplicity_of(
      {derivative(p, Variable::x, quota), derivative(p, Variable::y, quota), point}, context);
}

Estimate forecast_multiplicity(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                               const Point& point, const Context& context) {
  const Meeting meeting(p, q != nullptr ? *q : p, point);
  MethodCost cost = q != nullptr ? MethodCost() : gradient_cost(p);
  if (meeting.inputs) {
    const MethodCost more =
        multiplicity_cost(*meeting.inputs, !meeting.y.empty(), context.threads());
    cost = {cost.nanoseconds + more.nanoseconds, cost.bytes + more.bytes};
  }
  return {.seconds = 1e-9 * cost.nanoseconds,
          .bytes = to_figure(least_bytes + cost.bytes),
          .digits = 20,
          .method = name_of(meeting.inputs ? Method::series : Method::bounds)};
}

}  // namespace truncres::detail
