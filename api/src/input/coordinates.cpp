#include "input/coordinates.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <utility>

#include "api/problem.hpp"
#include "input/members.hpp"
#include "input/part_collector.hpp"

namespace truncres::api {
namespace {

/// A name as it was read: 0 is the variable, 1 the eliminated name, and the parameters follow.
using Axis = std::size_t;

class Placer {
 public:
  Placer(Input& input, Quota& quota) : input_(input), quota_(quota) {
    names_ = {input.names.variable, input.names.eliminate};
    names_.insert(names_.end(), input.names.parameters.begin(), input.names.parameters.end());
  }

  bool place(FixedPlaces fixed) {
    const bool has_y = input_.subject->naming != Naming::line;
    std::vector<Axis> spare = occurring();
    const auto keeps = [&](Axis axis, bool is_fixed, std::string_view usual) {
      return (is_fixed || text::is_one_of(names_[axis], usual)) &&
             (std::erase(spare, axis) > 0 || is_fixed);
    };
    std::optional<Axis> x = keeps(0, fixed.x, " x X ") ? std::optional<Axis>(0) : std::nullopt;
    std::optional<Axis> y =
        has_y && keeps(1, fixed.y, " y Y ") ? std::optional<Axis>(1) : std::nullopt;
    for (std::optional<Axis>* place : {&x, &y}) {
      if (*place || spare.empty() || (place == &y && !has_y)) continue;
      *place = spare.front();
      spare.erase(spare.begin());
    }
    x_ = x.value_or(y == 0 ? 1 : 0);
    y_ = y.value_or(x_ == 1 ? 0 : 1);
    if (!spare.empty()) check_projective(spare);
    if (x_ != 0 || y_ != 1 || names_.size() > 2) rebuild();
    return !spare.empty();
  }

 private:
  [[nodiscard]] std::size_t exponent(const AlgebraTerm& term, Axis axis) const {
    if (axis < 2) return axis == 0 ? term.x_exponent : term.y_exponent;
    return term.monomial[term.monomial.size() - (names_.size() - axis)];
  }

  template <class Visit>
  void for_each_term(const AlgebraPolynomial& polynomial, Visit visit) const {
    text::for_each_coefficient(
        polynomial, text::Order::rising, quota_,
        [&](text::Coefficient terms) { std::ranges::for_each(terms, visit); });
  }

  /// In code-point order.
  [[nodiscard]] std::vector<Axis> occurring() const {
    std::vector<bool> occurs(names_.size());
    const auto note = [&](const AlgebraPolynomial& polynomial) {
      for (const auto& [monomial, part] : polynomial.parts()) {
        const AlgebraTerm highest{1, monomial, static_cast<std::size_t>(part.degree_x()),
                                  static_cast<std::size_t>(part.degree_y())};
        for (Axis axis = 0; axis < names_.size(); ++axis) {
          if (exponent(highest, axis) > 0) occurs[axis] = true;
        }
        quota_.work(names_.size());
      }
    };
    note(input_.first());
    note(input_.second());
    std::ranges::for_each(input_.solving.divisors, note);
    std::vector<Axis> axes;
    for (Axis axis = 0; axis < names_.size(); ++axis) {
      if (occurs[axis]) axes.push_back(axis);
    }
    std::ranges::sort(axes, {}, [&](Axis axis) { return names_[axis]; });
    return axes;
  }

  [[nodiscard]] bool is_homogeneous(const AlgebraPolynomial& polynomial, Axis z) const {
    std::optional<std::size_t> degree;
    bool all_agree = true;
    for_each_term(polynomial, [&](const AlgebraTerm& term) {
      const std::size_t total = exponent(term, x_) + exponent(term, y_) + exponent(term, z);
      all_agree &= std::exchange(degree, total).value_or(total) == total;
    });
    return all_agree;
  }

  [[nodiscard]] bool is_multiple(const AlgebraPolynomial& polynomial, Axis z) const {
    bool all_have_it = !polynomial.parts().empty();
    for_each_term(polynomial,
                  [&](const AlgebraTerm& term) { all_have_it &= exponent(term, z) > 0; });
    return all_have_it;
  }

  /// Refuses the names that found no place, unless they are the z of a projective system.
  void check_projective(const std::vector<Axis>& spare) {
    const Axis z = spare.back();
    const std::string name = text::quote(names_[z]);
    const Naming naming = input_.subject->naming;
    const auto refuse = [](Member side, const Advice& advice) {
      throw Problem(problems::invalid_text, advice, pointer_to(side));
    };
    const std::string start =
        std::string(input_.subject->name) + " needs a field, and " +
        (naming == Naming::line
             ? "takes one name, " + text::quote(names_[x_])
             : "takes two names, " + text::quote(names_[x_]) + " and " + text::quote(names_[y_]));
    const std::array sides{std::pair(Member::p, &input_.first()),
                           std::pair(Member::q, &input_.second())};
    const std::string needs_value = start + "; give " + name + " a value";
    for (const auto& [side, polynomial] : sides) {
      if (naming == Naming::line || spare.size() > 1 || !is_homogeneous(*polynomial, z)) {
        refuse(side, needs_value);
      }
    }
    if (naming == Naming::point) {
      refuse(Member::p, start + ". If the curves are projective, set " + names_[z] + " = 1");
    }
    if (!input_.solving.divisors.empty()) {
      refuse(Member::p,
             "a projective curve can have no denominator; clear it, or set " + names_[z] + " = 1");
    }
    for (const auto& [side, polynomial] : sides) {
      if (!is_multiple(*polynomial, z)) continue;
      refuse(side, {"it is divisible by " + name +
                        ", so the curve holds the line at infinity; divide by that name",
                    {{"to set another name to 1", {Change::give("variables")}}}});
    }
    input_.warnings.push_back("the text is homogeneous, so it was read as projective, with " +
                              names_[z] + " = 1");
  }

  template <class Scalars>
  [[nodiscard]] text::CountedOperand moved(const AlgebraPolynomial& polynomial) const {
    text::Scope scope(polynomial.algebra().with_parameters(0), text::Names{}, 0);
    const Scalars scalars(scope.algebra.field(), quota_);
    PartCollector<Scalars> parts(scalars, scope);
    typename PartCollector<Scalars>::Term placed;
    for_each_term(polynomial, [&](const AlgebraTerm& term) {
      placed.x = quota_.checked_degree(exponent(term, x_));
      placed.y = quota_.checked_degree(exponent(term, y_));
      scalars.assign(placed.coefficient, term.coefficient);
      Monomial power_of_generator = term.monomial;
      power_of_generator.resize(scope.algebra.names());
      parts.add(power_of_generator, placed);
    });
    return parts.finish();
  }

  void rebuild() {
    const auto move = input_.field().is_word_size() ? &Placer::moved<text::WordScalars>
                                                    : &Placer::moved<text::GmpScalars>;
    const auto replace = [&](text::CountedOperand& operand) {
      quota_.give_back(std::exchange(operand, (this->*move)(operand.polynomial)).bytes);
    };
    replace(input_.p.operand);
    if (input_.q) replace(input_.q->operand);
    for (AlgebraPolynomial& divisor : input_.solving.divisors)
      divisor = (this->*move)(divisor).polynomial;
    input_.names.variable = names_[x_];
    input_.names.eliminate = names_[y_];
    input_.names.parameters.clear();
  }

  Input& input_;
  Quota& quota_;
  std::vector<std::string> names_;
  /// What is to play x and y.
  Axis x_ = 0;
  Axis y_ = 1;
};

}  // namespace

bool place_coordinates(Input& input, FixedPlaces fixed, Quota& quota) {
  return Placer(input, quota).place(fixed);
}

}  // namespace truncres::api
