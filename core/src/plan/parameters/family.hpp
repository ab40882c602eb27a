#pragma once

#include <cstdint>
#include <list>
#include <utility>
#include <vector>

#include "plan/instance.hpp"
#include "runtime/quota.hpp"

namespace truncres::detail {

/// An instance with parameters, surveyed for the plans that remove them. Operands are cut to the
/// terms that are asked for, and keep their degrees in y as formal ones.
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

  /// Linear in the operands, which must outlive this, as must the context.
  Family(Instance instance, Context& context);

  /// Replaces the operands by their expansions at the point, and the point by 0. The dense plans
  /// need that in order to run, but not to be costed. Whether the instance is exact may change.
  void expand();

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] Algebra algebra() const { return instance_.inputs.p.parts.algebra(); }

  /// Whether the exponents leave nothing to compute. Then the members below must not be used.
  [[nodiscard]] bool is_zero() const { return instance_.exponents.count == 0 || is_cut_to_zero_; }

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
  void survey();
  [[nodiscard]] std::vector<Strip> strips_of(const Parts& a) const;

  Instance instance_;
  Context& context_;
  mutable sparse::Quota quota_{{}, context_.control(), &context_.memory()};
  std::list<AlgebraPolynomial> expanded_;
  std::size_t x_step_ = 1;
  std::vector<Strip> p_strips_;
  std::vector<Strip> q_strips_;
  bool is_cut_to_zero_ = false;
};

[[nodiscard]] double terms_in(const std::vector<Family::Strip>& strips);

}  // namespace truncres::detail
