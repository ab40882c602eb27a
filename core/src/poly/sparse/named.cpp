#include "poly/sparse/named.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace truncres::sparse {
namespace {

/// Arithmetic modulo a minimal polynomial, by the schoolbook methods.
template <class Plain>
class ModuloGenerator {
 public:
  using Element = typename Plain::Element;
  /// Lowest first, and not ending in a zero.
  using Dense = std::vector<Element>;

  ModuloGenerator(const Plain& scalars, const Dense& rule)
      : scalars_(scalars), rule_(rule), memory_(scalars.quota()) {}

  /// Multiplies by a power of the generator, and reduces.
  void shift(Dense& a, std::uint64_t exponent) {
    if (a.empty()) return;
    if (exponent <= 4 * rule_.size()) {
      a.insert(a.begin(), exponent, Element{});
      return fold(a);
    }
    Dense power{1};
    for (std::uint64_t bit = std::bit_floor(exponent); bit != 0; bit /= 2) {
      power = times(power, power);
      if ((exponent & bit) != 0) shift(power, 1);
    }
    a = times(a, power);
  }

  /// By Euclid's algorithm, which no Ring offers over Q. Monic remainders keep fractions short.
  Dense reciprocal(Dense b) {
    Dense a = rule_;
    for (Element& c : a) scalars_.negate(c);
    a.emplace_back(1);
    // Modulo the minimal polynomial, a and b are the element times these.
    Dense a_cofactor;
    Dense b_cofactor{1};
    for (;; std::swap(a, b), std::swap(a_cofactor, b_cofactor)) {
      Element factor = b.back();
      scalars_.invert(factor);
      for (Dense* list : {&b, &b_cofactor}) {
        for (Element& c : *list) scalars_.multiply(c, factor);
      }
      if (b.size() == 1) return b_cofactor;
      while (a.size() >= b.size()) {
        const std::size_t offset = a.size() - b.size();
        factor = a.back();
        scalars_.negate(factor);
        add_multiple(a, offset, factor, b);
        add_multiple(a_cofactor, offset, factor, b_cofactor);
      }
    }
  }

 private:
  /// sum += factor generator^offset b
  void add_multiple(Dense& sum, std::size_t offset, const Element& factor, const Dense& b) {
    scalars_.quota().work(b.size());
    sum.resize(std::max(sum.size(), offset + b.size()));
    std::size_t longest = 0;
    for (std::size_t i = 0; i < b.size(); ++i) {
      if (b[i] == 0) continue;
      scalars_.add_product(sum[offset + i], factor, b[i]);
      longest = std::max(longest, heap_bytes(sum[offset + i]));
    }
    // A few lists live at once, and a step at most doubles the length of their numbers.
    if (longest > longest_) memory_.resize(10 * rule_.size() * (longest_ = longest));
    while (!sum.empty() && sum.back() == 0) sum.pop_back();
  }

  void fold(Dense& a) {
    while (a.size() > rule_.size()) {
      const Element top = std::move(a.back());
      a.pop_back();
      add_multiple(a, a.size() - rule_.size(), top, rule_);
    }
  }

  Dense times(const Dense& a, const Dense& b) {
    Dense product;
    for (std::size_t i = 0; i < a.size(); ++i) {
      if (a[i] != 0) add_multiple(product, i, a[i], b);
    }
    fold(product);
    return product;
  }

  const Plain& scalars_;
  const Dense& rule_;
  Reservation memory_;
  std::size_t longest_ = 0;
};

/// Appends the terms of `coordinates` times `term`, whose own power of the generator is ignored.
template <class Plain>
void append_coordinates(const Named<Plain>& scalars, Terms<Named<Plain>>& terms,
                        SparseTerm<Named<Plain>> term,
                        std::vector<typename Plain::Element> coordinates) {
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    if (coordinates[i] == 0) continue;
    std::swap(term.coefficient, coordinates[i]);
    scalars.packing().set(term.names, 0, i);
    terms.push_back(term);
  }
}

}  // namespace

template <class Plain>
Named<Plain>::Named(const Field& field, Quota& quota, const Algebra& algebra,
                    std::span<const std::uint64_t> highest)
    : Plain(field, quota), packing_(highest, algebra.has_generator()) {
  for (std::size_t i = 0; i + 1 < algebra.minimal_polynomial().size(); ++i) {
    this->assign(rule_.emplace_back(), mpq_class(-algebra.minimal_polynomial()[i]));
  }
}

template <class Plain>
PackedMonomial Named<Plain>::pack(const Monomial& monomial) const {
  this->quota().work(monomial.size());
  Names names;
  for (std::size_t name = 0; name < monomial.size(); ++name) {
    if (monomial[name] != 0) packing_.set(names, name, monomial[name]);
  }
  return names;
}

template <class Plain>
Monomial Named<Plain>::unpack(const Names& names) const {
  this->quota().work(packing_.size());
  Monomial monomial(packing_.size());
  for (std::size_t name = 0; name < monomial.size(); ++name) {
    const std::uint64_t exponent = packing_.get(names, name);
    if (exponent >> 32 != 0) throw InvalidInput("an exponent of the result is 2^32 or more");
    monomial[name] = static_cast<std::uint32_t>(exponent);
  }
  return monomial;
}

template <class Plain>
bool Named<Plain>::holds_parameter(Names names) const {
  if (has_generator()) packing_.set(names, 0, 0);
  return !names.is_one();
}

template <class Plain>
std::uint32_t Named<Plain>::checked_exponent(std::size_t name, std::uint64_t exponent) const {
  const bool is_free = name == 0 && has_generator() && exponent <= Quota::highest_degree;
  return is_free ? static_cast<std::uint32_t>(exponent) : this->quota().checked_degree(exponent);
}

template <class Plain>
void Named<Plain>::multiply_names(Names& names, const Names& factor) const {
  const bool may_grow = !names.is_one() && !factor.is_one();
  names.multiply(factor);
  if (!may_grow) return;
  this->quota().work(packing_.size());
  for (std::size_t name = 0; name < packing_.size(); ++name) {
    (void)checked_exponent(name, packing_.get(names, name));
  }
}

template <class Plain>
void Named<Plain>::raise_names(Names& names, std::uint32_t exponent) const {
  this->quota().work(packing_.size());
  for (std::size_t name = 0; name < packing_.size(); ++name) {
    packing_.set(names, name, checked_exponent(name, packing_.get(names, name) * exponent));
  }
}

template <class Plain>
void Named<Plain>::reduce(Terms<Named>& terms) const {
  using Summand = SparseTerm<Named>;
  const auto power_of = [&](const Summand& term) { return packing_.get(term.names, 0); };
  if (!has_generator()) return;
  this->quota().work(terms.size());
  if (std::ranges::all_of(terms, [&](const Summand& term) { return is_reduced(*this, term); }))
    return;

  ModuloGenerator<Plain> residues(*this, rule_);
  Terms<Named> reduced(this->quota());
  for (auto begin = terms.begin(), end = begin; begin != terms.end(); begin = end) {
    // The terms that differ in the generator only.
    for (Names names = begin->names; end != terms.end() && end->place() == begin->place(); ++end) {
      packing_.set(names, 0, power_of(*end));
      if (names != end->names) break;
    }
    std::vector<Element> sum;
    for (auto term = end; term != begin;) {  // by Horner's rule
      this->quota().work(8 + sum.size());
      if (sum.empty()) sum.emplace_back();
      this->add(sum[0], (--term)->coefficient);
      residues.shift(sum, power_of(*term) - (term == begin ? 0 : power_of(term[-1])));
    }
    append_coordinates(*this, reduced, *begin, std::move(sum));
  }
  swap(terms, reduced);
}

template <class Plain>
Terms<Named<Plain>> Named<Plain>::reciprocal(const Terms<Named>& element) const {
  std::vector<Element> coordinates(packing_.get(element.back().names, 0) + 1);
  for (const auto& term : element) coordinates[packing_.get(term.names, 0)] = term.coefficient;
  Terms<Named> terms(this->quota());
  append_coordinates(*this, terms, {},
                     ModuloGenerator<Plain>(*this, rule_).reciprocal(std::move(coordinates)));
  return terms;
}

template class Named<WordScalars>;
template class Named<GmpScalars>;

}  // namespace truncres::sparse
