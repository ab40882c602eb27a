#include "curves/solve/listing.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <tuple>
#include <utility>

#include "curves/solve/decimal.hpp"
#include "curves/solve/enclosures.hpp"

namespace truncres::curves {
namespace {

/// A point on its way into the list.
struct Listed {
  Enclosures* enclosures;
  std::size_t index;
  std::size_t digits;
  /// Whether it is the conjugate of the enclosed point.
  bool mirrored = false;
  RoundedComplex x{};
  RoundedComplex y{};

  [[nodiscard]] const Enclosures::Ball& ball() const { return (*enclosures)[index]; }
  [[nodiscard]] auto key() const {
    return std::tuple<bool, const RoundedComplex&, const RoundedComplex&, bool>(
        !ball().real, x, y, enclosures->fibres().at_infinity);
  }
};

bool is_inside(Enclosures& enclosures, std::size_t i, const Box& box) {
  const auto within = [&](Axis axis, const Interval& interval) {
    return (!interval.low || enclosures.compare(i, axis, *interval.low) >= 0) &&
           (!interval.high || enclosures.compare(i, axis, *interval.high) <= 0);
  };
  return within(Axis::x, box.x) && within(Axis::y, box.y);
}

void mirror(Listed& point) {
  point.mirrored = !point.mirrored;
  for (Rounded* part : {&point.x.imaginary, &point.y.imaginary}) part->sign = -part->sign;
}

void round_point(Listed& point) {
  for (slong bits = bits_for_digits(point.digits);; bits += 32) {
    point.enclosures->refine({point.index}, bits);
    std::optional<RoundedComplex> x = rounded(point.ball().x, point.digits);
    std::optional<RoundedComplex> y = rounded(point.ball().y, point.digits);
    if (!x || !y) continue;
    point.x = std::move(*x);
    point.y = std::move(*y);
    if (std::exchange(point.mirrored, false)) mirror(point);
    return;
  }
}

/// Sorts the points, and doubles the digits of those that are written alike until none are.
std::vector<Listed*> sorted_apart(std::vector<Listed>& points, detail::Context& context) {
  std::vector<Listed*> order;
  order.reserve(points.size());
  for (Listed& point : points) order.push_back(&point);
  while (true) {
    std::ranges::sort(order, [](const Listed* a, const Listed* b) { return a->key() < b->key(); });
    std::vector<Listed*> alike;
    for (std::size_t i = 1; i < order.size(); ++i) {
      if (order[i - 1]->key() != order[i]->key()) continue;
      if (alike.empty() || alike.back() != order[i - 1]) alike.push_back(order[i - 1]);
      alike.push_back(order[i]);
    }
    if (alike.empty()) return order;
    for (Listed* point : alike) {
      context.checkpoint();
      point->digits *= 2;
      round_point(*point);
    }
  }
}

Decimal to_decimal(const RoundedComplex& number, bool real) {
  return {to_text(number.real), real ? "" : to_text(number.imaginary)};
}

Solution to_solution(const Listed& point) {
  const Fibres& fibres = point.enclosures->fibres();
  return {.x = to_decimal(point.x, point.ball().real),
          .y = to_decimal(point.y, point.ball().real),
          .point = fibres.lines.degree() == 1 ? std::optional(point_of(fibres)) : std::nullopt,
          .multiplicity = fibres.multiplicity,
          .at_infinity = fibres.at_infinity,
          .orbit = fibres.orbit};
}

}  // namespace

std::vector<Solution> list_points(const std::vector<Fibres>& all, Over over,
                                  const std::optional<Box>& box, std::size_t digits,
                                  Embedding& embedding, detail::Context& context) {
  const Wanted wanted = over == Over::real ? Wanted::real : Wanted::complex;
  std::size_t lines_left = 0;
  for (const Fibres& fibres : all) lines_left += static_cast<std::size_t>(fibres.lines.degree());

  std::deque<Enclosures> enclosed;
  std::vector<Listed> points;
  for (const Fibres& fibres : all) {
    const auto lines = static_cast<std::size_t>(fibres.lines.degree());
    const detail::Context::Stage stage(
        context, static_cast<double>(lines) / static_cast<double>(lines_left + 1));
    lines_left -= lines;
    if ((over == Over::field && lines > 1) || (box && fibres.at_infinity)) continue;

    // Points outside a box never get all the digits.
    const slong bits = bits_for_digits(box ? std::min<std::size_t>(digits, 17) : digits);
    Enclosures& enclosures = enclosed.emplace_back(fibres, embedding, wanted, bits, context);
    for (std::size_t i = 0; i < enclosures.size(); ++i) {
      context.checkpoint();
      if (box && !is_inside(enclosures, i, *box)) continue;
      round_point(points.emplace_back(Listed{&enclosures, i, digits}));
      if (embedding.is_real() && !enclosures[i].real) mirror(points.emplace_back(points.back()));
    }
  }

  std::vector<Solution> list;
  list.reserve(points.size());
  for (const Listed* point : sorted_apart(points, context)) list.push_back(to_solution(*point));
  return list;
}

Decimal written_generator(Embedding& embedding, std::size_t digits, detail::Context& context) {
  for (slong bits = bits_for_digits(digits);; bits += 32) {
    if (const auto number = rounded(embedding.generator(bits, context), digits)) {
      return to_decimal(*number, embedding.is_real());
    }
  }
}

}  // namespace truncres::curves
