#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <list>
#include <optional>
#include <truncres/algebra_operations.hpp>
#include <utility>
#include <vector>

#include "plan/cost/cost_model.hpp"
#include "plan/instance.hpp"
#include "poly/polynomial_rows.hpp"
#include "runtime/context.hpp"
#include "runtime/quota.hpp"

namespace truncres::detail {

/// Calls visit(coefficient, monomial, i, j) on the terms below x^columns, part by part. The
/// coefficient is a word or an mpq_class.
template <class Visit>
void for_each_term(const AlgebraPolynomial& a, std::size_t columns, const Visit& visit) {
  for (const auto& part : a.parts()) {
    PolynomialRows::visit(part.second, [&](const auto& rows) {
      for (std::size_t j = 0; j < rows.size(); ++j) {
        for (std::size_t i = 0; i < std::min(rows[j].size(), columns); ++i) {
          if (rows[j][i] != 0) visit(rows[j][i], part.first, i, j);
        }
      }
    });
  }
}

/// A call's arguments over any algebra, checked: what Instance is without parameters. Operands are
/// cut to the terms that are asked for, and keep their degrees in y as formal ones.
class Family {
 public:
  /// The terms of one part in one row, with exponents of x in units of x_step().
  struct Strip {
    const Monomial* monomial;
    RowSupport row;
    std::size_t terms;
  };

  /// A linear form on exponents, which is not negative.
  struct Weight {
    FunctionRef<std::int64_t(const Monomial&)> of_monomial;
    std::int64_t of_x_step = 0;
  };

  /// For a resultant or a discriminant. Throws as Instance does. Linear in the operands, which must
  /// outlive this, as must the context.
  Family(Operation operation, const AlgebraPolynomial& p, const AlgebraPolynomial& q,
         const AlgebraExpansion& expansion, Context& context);
  /// For the subresultants from `lowest` to `highest`, which is below both degrees.
  Family(const AlgebraPolynomial& p, const AlgebraPolynomial& q, std::size_t lowest,
         std::size_t highest, const AlgebraExpansion& expansion, Context& context);

  /// Replaces the operands by their expansions at the point, and the point by 0. The dense methods
  /// need that first; bounds and costs do not. The outline changes, so ask it for is_exact()
  /// before.
  void expand();
  [[nodiscard]] MethodCost expansion_cost() const;

  [[nodiscard]] const Algebra& algebra() const { return p_->algebra(); }
  [[nodiscard]] const AlgebraPolynomial& p() const { return *p_; }
  /// For a discriminant, P again.
  [[nodiscard]] const AlgebraPolynomial& q() const { return *q_; }
  [[nodiscard]] std::size_t lowest() const { return lowest_; }
  [[nodiscard]] std::size_t highest() const { return highest_; }

  /// Of operands without parameters that have terms in x and y where these have, and numbers no
  /// smaller. So its degrees, its exponents and its bounds on numbers hold here too.
  [[nodiscard]] const Instance& outline() const { return *outline_; }  // NOLINT(*-optional-access)
  /// Whether the exponents leave nothing to compute. Then the members below must not be used.
  [[nodiscard]] bool is_zero() const { return outline().exponents.count == 0 || is_cut_to_zero_; }

  /// It divides all exponents of x.
  [[nodiscard]] std::size_t x_step() const { return x_step_; }
  /// By rising row. Q has none for a discriminant.
  [[nodiscard]] const std::vector<Strip>& p_strips() const { return p_strips_; }
  [[nodiscard]] const std::vector<Strip>& q_strips() const { return q_strips_; }

  /// The weights that each row of P and of Q spans.
  [[nodiscard]] std::pair<Support, Support> supports(Weight weight) const;
  /// On the weight of any term in the whole result of the cut operands.
  [[nodiscard]] Bounds bounds(Weight weight) const;

  [[nodiscard]] Context& context() const { return context_; }
  /// Without limits of its own. What is charged to it stays so for as long as the family lives.
  [[nodiscard]] sparse::Quota& quota() const { return quota_; }

 private:
  void survey(Operation operation, const AlgebraExpansion& expansion, bool is_chain);
  [[nodiscard]] std::vector<Strip> strips_of(const AlgebraPolynomial& a) const;
  [[nodiscard]] std::size_t minor_degree(const Support& p, const Support& q) const;

  Context& context_;
  mutable sparse::Quota quota_{{}, context_.control(), &context_.memory()};
  const AlgebraPolynomial* p_;
  const AlgebraPolynomial* q_;
  std::size_t lowest_ = 0;
  std::size_t highest_ = 0;
  /// The operands of the outline, and the expanded ones.
  std::list<AlgebraPolynomial> own_;
  std::optional<Instance> outline_;
  std::size_t x_step_ = 1;
  std::vector<Strip> p_strips_;
  std::vector<Strip> q_strips_;
  bool is_cut_to_zero_ = false;
};

[[nodiscard]] double terms_in(const std::vector<Family::Strip>& strips);

}  // namespace truncres::detail
