#pragma once

#include <truncres/intersection.hpp>

#include "method/sparse/bezout.hpp"
#include "plan/instance.hpp"
#include "poly/polynomials.hpp"
#include "poly/sparse/composition.hpp"
#include "poly/sparse/named.hpp"
#include "poly/sparse/taylor_coefficients.hpp"

namespace truncres::detail {

enum class SparseRoute { sequence, minors };

/// Whether so many Taylor coefficients can be had by dividing by factorials.
[[nodiscard]] inline bool has_factorials(const Inputs& inputs, std::size_t terms) {
  return inputs.domain() != Domain::finite_field || inputs.field().characteristic() >= terms;
}

/// The power of x modulo which a run works. Away from 0 operands and results are dense, so there a
/// leading term is only looked for among the first terms.
[[nodiscard]] inline std::size_t sparse_columns(const Instance& instance) {
  if (instance.is_plain() || !instance.is_shifted) return instance.columns_read;
  return instance.gives_series() ? instance.terms
                                 : std::min(instance.terms, instance.exponents.first + 4);
}

/// One run of the sparse method, with numbers in `field`: the instance's own, the rationals in
/// place of Z/n, or a trial's.
///
/// A plain instance runs on scalars without names, by the remainder sequence alone, and it is the
/// result that is moved to the point. Any other moves its operands there first.
template <class Scalars>
class SparseRun {
 public:
  using List = sparse::Terms<Scalars>;
  using Element = typename Scalars::Element;

  SparseRun(const Instance& instance, const Field& field, sparse::Quota& quota)
      : instance_(instance), scalars_(make_scalars(field, quota)) {}

  /// Whether it looks at fewer terms than were asked for.
  [[nodiscard]] bool is_partial() const { return columns_ < instance_.terms; }

  /// The results by their indices: reduced, and with the operands' denominators cleared.
  sparse::SparseChain<Scalars> chain(SparseRoute route, FunctionRef<void(std::size_t)> report) {
    const bool is_rational = scalars_.field().is_rational();
    const auto is_integer = [](const mpq_class& c) { return c.get_den() == 1; };
    const sparse::SequenceOptions options{
        columns_, is_rational, report,
        !is_rational || std::ranges::all_of(inputs_.p.parts.minimal_polynomial(), is_integer)};
    List p = load(inputs_.p, p_denominator_);
    List q = inputs_.q ? load(*inputs_.q, q_denominator_) : List(scalars_.quota());
    if (!inputs_.q) q_denominator_ = p_denominator_;
    sparse::SparseChain<Scalars> chain = eliminate(route, std::move(p), std::move(q), options);
    for (auto& [index, terms] : chain) {
      cut(scalars_, terms, columns_);
      reduce(scalars_, terms);
    }
    return chain;
  }

  /// The instance's own result of that index, from an entry of the chain, charged to `quota`.
  /// Nothing if a leading term lies past the terms that could be looked at.
  std::optional<std::vector<AlgebraTerm>> result(std::size_t index, List list,
                                                 sparse::Quota& quota) const {
    Element scale = power_of(p_denominator_, instance_.n - index);
    scalars_.multiply(scale,
                      power_of(q_denominator_, (inputs_.q ? instance_.m : instance_.n) - index));
    scalars_.invert(scale);
    const std::size_t names = inputs_.p.parts.algebra().names();
    const bool is_lifted = scalars_.field() != inputs_.field();
    std::vector<AlgebraTerm> terms;
    const auto keep = [&](sparse::SparseTerm<Scalars>& term, std::size_t bytes) {
      if (scale != 1) scalars_.multiply(term.coefficient, scale);
      mpq_class c = std::move(term.coefficient);
      if (is_lifted) c = inputs_.field().reduce(std::move(c));
      if (sgn(c) == 0) return;
      quota.work(32);
      quota.take(bytes + (names == 0 ? 0 : 32 + 4 * names) + sparse::heap_bytes(c));
      terms.push_back({std::move(c), monomial_of(term, names), term.x, term.y});
    };
    const auto is_done = [&] { return !instance_.gives_series() && !terms.empty(); };

    if (!has_names && instance_.is_shifted && !list.empty()) {
      bool is_stuck = false;
      for_taylor_coefficients(scalars_, std::move(list), inputs_.at[0],
                              [&](Element& c, std::uint32_t i) {
                                sparse::SparseTerm<Scalars> term{std::move(c), i};
                                keep(term, 2 * sizeof(AlgebraTerm));
                                if (i + 1 == instance_.terms || is_done()) return false;
                                is_stuck = !has_factorials(inputs_, i + 2);
                                return !is_stuck;
                              });
      return is_stuck ? std::nullopt : std::optional(std::move(terms));
    }
    quota.take(checked_size(list.size(), sizeof(AlgebraTerm)));
    terms.reserve(list.size());
    for (auto begin = list.begin(), end = begin; begin != list.end() && !is_done(); begin = end) {
      while (end != list.end() && end->place() == begin->place()) ++end;
      for (auto term = end; term != begin;) keep(*--term, 0);
    }
    if (terms.empty() && is_partial()) return {};
    if (has_names) sort_terms(terms, quota);
    return terms;
  }

 private:
  static constexpr bool has_names = sparse::has_names<Scalars>;

  /// Each row of the Sylvester matrix adds at most its operand's degree in a name. The generator,
  /// which is read on the way, gets room for the product of a few such results.
  [[nodiscard]] Scalars make_scalars(const Field& field, sparse::Quota& quota) const {
    if constexpr (has_names) {
      const Algebra algebra = inputs_.p.parts.algebra();
      std::vector<std::uint64_t> highest(algebra.names());
      for (const Input* a : {&inputs_.p, &inputs_.last()}) {
        a->parts.for_each([&](const Monomial& monomial, const Polynomial&) {
          quota.work(monomial.size());
          for (std::size_t i = 0; i < monomial.size(); ++i) {
            highest[i] = std::max<std::uint64_t>(highest[i], monomial[i]);
          }
        });
      }
      if (algebra.has_generator()) highest[0] = 8 * algebra.degree();
      // The sequence refuses degrees in y from 2^30 on.
      const std::uint64_t rows = std::min<std::uint64_t>(instance_.m + instance_.n + 1, 1U << 31);
      for (std::uint64_t& exponent : highest) exponent *= rows;
      return {field, quota, algebra, highest};
    } else {
      return {field, quota};
    }
  }

  [[nodiscard]] Monomial monomial_of(const sparse::SparseTerm<Scalars>& term,
                                     std::size_t names) const {
    if constexpr (has_names) return scalars_.unpack(term.names);
    return Monomial(names);
  }

  [[nodiscard]] Element power_of(const mpz_class& base, std::size_t exponent) const {
    Element power{};
    scalars_.assign(power, mpq_class(base));
    scalars_.raise(power, exponent);
    return power;
  }

  /// A rational number, or the integer nearest to 0 that has this residue. That is the shortest
  /// lift to Z, and it cancels in a trial's field much as it does in its own.
  [[nodiscard]] mpq_class least_magnitude(const mpq_class& c) const {
    const mpz_class& n = inputs_.field().characteristic();
    return n != 0 && 2 * c.get_num() > n ? mpq_class(c - n) : c;
  }

  /// The operand times `denominator`, which is set to the least that makes it integral.
  List load(const Input& a, mpz_class& denominator) const {
    sparse::Quota& quota = scalars_.quota();
    List terms(quota);
    a.parts.for_each_term(
        inputs_.columns, [&](const mpq_class& c, [[maybe_unused]] const Monomial& monomial,
                             std::size_t i, std::size_t j) {
          quota.work(has_names ? 32 : 16);
          sparse::SparseTerm<Scalars> term{{}, quota.checked_degree(i), quota.checked_degree(j)};
          if constexpr (has_names) term.names = scalars_.pack(monomial);
          scalars_.assign(term.coefficient, least_magnitude(c));
          terms.push_back(term);
        });
    combine(scalars_, terms);
    if constexpr (has_names) {
      Coordinates at = inputs_.at;
      for (mpq_class& c : at) c = least_magnitude(c);
      if (!at.empty()) terms = compose(scalars_, terms, x_plus(scalars_, at), columns_);
    }
    denominator = clear_denominators(scalars_, terms);
    // The degree is formal, and no term from x^terms on matters.
    if (terms.empty() || terms.back().y < a.degree) {
      terms.push_back({1, quota.checked_degree(instance_.terms), quota.checked_degree(a.degree)});
    }
    return terms;
  }

  [[nodiscard]] sparse::SparseChain<Scalars> eliminate(
      [[maybe_unused]] SparseRoute route, List p, List q,
      const sparse::SequenceOptions& options) const {
    sparse::SparseChain<Scalars> chain;
    if constexpr (has_names) {
      const auto [lowest, highest] = instance_.range();
      if (route == SparseRoute::minors) {
        if (inputs_.q) return bezout_subresultants(scalars_, p, q, lowest, highest, options);
        chain.emplace(0, bezout_discriminant(scalars_, p, options));
        return chain;
      }
      if (highest > 0) {
        return sparse_subresultants(scalars_, std::move(p), std::move(q), lowest, highest, options);
      }
    }
    chain.emplace(0, inputs_.q ? sparse_resultant(scalars_, std::move(p), std::move(q), options)
                               : sparse_discriminant(scalars_, std::move(p), options));
    return chain;
  }

  const Instance& instance_;
  const Inputs& inputs_ = instance_.inputs;
  Scalars scalars_;
  std::size_t columns_ = sparse_columns(instance_);
  mpz_class p_denominator_ = 1;
  mpz_class q_denominator_ = 1;
};

}  // namespace truncres::detail
