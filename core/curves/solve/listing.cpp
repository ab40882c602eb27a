#include "curves/solve/listing.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <tuple>
#include <utility>

#include "curves/roots/parallel.hpp"
#include "curves/solve/decimal.hpp"
#include "curves/solve/enclosures.hpp"

namespace truncres::curves {
namespace {

/// A point on its way into the list.
struct Listed {
  Enclosures* enclosures;
  /// The place of the enclosures among all, which unlike their address is the same in every run.
  std::size_t source;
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
  point.mirrored = true;
  for (Rounded* part : {&point.x.imaginary, &point.y.imaginary}) part->sign = -part->sign;
}

/// False if the balls are too wide for the point's digits.
bool try_rounding(Listed& point) {
  std::optional<RoundedComplex> x = rounded(point.ball().x, point.digits);
  std::optional<RoundedComplex> y = rounded(point.ball().y, point.digits);
  if (!x || !y) return false;
  point.x = std::move(*x);
  point.y = std::move(*y);
  if (point.mirrored) mirror(point);
  return true;
}

/// Points of the same Enclosures are refined together, which is far cheaper than one by one.
void round_points(std::vector<Listed*> pending, detail::Context& context) {
  for (slong extra = 0; !pending.empty(); extra += 32) {
    std::map<std::pair<std::size_t, std::size_t>, std::vector<Listed*>> batches;
    for (Listed* point : pending) batches[{point->source, point->digits}].push_back(point);
    pending.clear();
    for (const auto& [key, points] : batches) {
      const std::vector<Listed*>& batch = points;
      std::vector<std::size_t> indices;
      indices.reserve(batch.size());
      for (const Listed* point : batch) indices.push_back(point->index);
      const slong bits = bits_for_digits(key.second);
      batch[0]->enclosures->refine(std::move(indices), bits + extra);
      std::vector<char> done(batch.size());
      for_indices(context, batch.size(), 30 * static_cast<double>(bits),
                  [&](std::size_t i) { done[i] = static_cast<char>(try_rounding(*batch[i])); });
      for (std::size_t i = 0; i < batch.size(); ++i) {
        if (done[i] == 0) pending.push_back(batch[i]);
      }
    }
  }
}

std::vector<Listed*> pointers_to(std::vector<Listed>& points) {
  std::vector<Listed*> pointers;
  pointers.reserve(points.size());
  for (Listed& point : points) pointers.push_back(&point);
  return pointers;
}

/// Sorts the points, and doubles the digits of those that are written alike until none are.
std::vector<Listed*> sorted_apart(std::vector<Listed>& points, detail::Context& context) {
  std::vector<Listed*> order = pointers_to(points);
  while (true) {
    std::ranges::sort(order, [](const Listed* a, const Listed* b) { return a->key() < b->key(); });
    std::vector<Listed*> alike;
    for (std::size_t i = 1; i < order.size(); ++i) {
      if (order[i - 1]->key() != order[i]->key()) continue;
      if (alike.empty() || alike.back() != order[i - 1]) alike.push_back(order[i - 1]);
      alike.push_back(order[i]);
    }
    if (alike.empty()) return order;
    for (Listed* point : alike) point->digits *= 2;
    round_points(std::move(alike), context);
  }
}

Decimal to_decimal(const RoundedComplex& number, bool real) {
  return {to_text(number.real), real ? "" : to_text(number.imaginary)};
}

Solution to_solution(const Listed& point) {
  const Fibres& fibres = point.enclosures->fibres();
  return {.x = to_decimal(point.x, point.ball().real),
          .y = to_decimal(point.y, point.ball().real),
          .point = point.enclosures->exact(),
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
    context.checkpoint();
    const auto lines = static_cast<std::size_t>(fibres.lines.degree());
    const detail::Context::Stage stage(
        context, static_cast<double>(lines) / static_cast<double>(lines_left + 1));
    lines_left -= lines;
    if ((over == Over::field && lines > 1) || (box && fibres.at_infinity)) continue;

    // Points outside a box never get all the digits.
    const slong bits = bits_for_digits(box ? std::min<std::size_t>(digits, 17) : digits);
    Enclosures& enclosures = enclosed.emplace_back(fibres, embedding, wanted, bits, context);
    for (std::size_t i = 0; i < enclosures.size(); ++i) {
      if (box && !is_inside(enclosures, i, *box)) continue;
      points.push_back({&enclosures, enclosed.size() - 1, i, digits});
    }
  }
  round_points(pointers_to(points), context);
  for (std::size_t i = 0, count = points.size(); i < count && embedding.is_real(); ++i) {
    if (!points[i].ball().real) mirror(points.emplace_back(points[i]));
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
