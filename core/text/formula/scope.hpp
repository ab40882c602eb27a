// Most texts have two variables and no root, so they are first read as if that were so. The parser
// throws one of the signals below when it finds otherwise, and read_texts() starts again.
#pragma once

#include <gmpxx.h>

#include <exception>
#include <truncres/algebra.hpp>
#include <truncres/algebra_text.hpp>
#include <utility>

#include "text/formula/calculator.hpp"
#include "text/formula/names.hpp"

namespace truncres::text {

/// A word that is none of the names, while not all words have been looked at.
struct NameFound : std::exception {};

/// A root that is yet to be adjoined; Scope::radicand says which.
struct RootFound : std::exception {};

/// A root that is no multiple of the adjoined one, while products of roots are not yet joined.
struct SecondRootFound : std::exception {};

/// What the texts of one request are read in.
struct Scope {
  /// For plain numbers, where `field` decides the modulus that Mod(a, p) must have.
  explicit Scope(const Field& field) : algebra(field), names{"", ""} {}

  /// `base` has the declared extension, and no parameters. Adjoins the root of `adjoined` unless
  /// that is 0.
  Scope(const Algebra& base, Names found, const mpz_class& adjoined);

  /// Pushes the principal square root of `number`. Throws InvalidInput if it cannot be had.
  void push_root(const mpq_class& number, Calculator& calculator);

  /// Throws InvalidInput unless roots may occur.
  void check_roots_allowed() const;

  /// Whether text may divide by more than a constant.
  [[nodiscard]] bool may_divide() const { return gcd && !algebra.field().has_modulus(); }

  /// The place in a Monomial of the generator or a parameter.
  [[nodiscard]] std::size_t place_of(const NameMatch& name) const {
    return name.role == Role::parameter && algebra.has_generator() ? name.index + 1 : name.index;
  }

  /// The names to write results with.
  [[nodiscard]] AlgebraNames written_names() const;

  Algebra algebra;
  /// An adjoined root is not among them.
  Names names;
  /// If this is not 0, the generator is its square root.
  mpz_class radicand;
  /// Whether any root was read, even a rational one.
  bool saw_root = false;
  /// Or a derivative.
  bool saw_fraction = false;
  bool may_find_names = false;
  /// Whether a product of roots is to be one root; and if not, whether that can still be asked for.
  bool joins_roots = false;
  bool may_join_roots = false;
  Gcd gcd;
};

/// Throws LimitExceeded past Algebra::most_parameters.
void check_parameter_count(std::size_t count);

}  // namespace truncres::text
