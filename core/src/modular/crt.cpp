#include "modular/crt.hpp"

#include <bit>

namespace truncres::detail {
namespace {

// For so few primes a plain sum of multiples beats the tree.
constexpr std::size_t leaf_primes = 48;

}  // namespace

bool Crt::Node::is_leaf() const { return end - begin <= leaf_primes; }

Crt::Crt(Context& context, std::span<const Word> primes)
    : context_(context),
      charge_(context.memory(), primes.size(), sizeof(Word) * (leaf_primes + 48)),
      primes_(primes.begin(), primes.end()),
      products_(2 * std::bit_ceil(primes.size() / leaf_primes + 1)),
      leaf_cofactors_(primes.size()),
      weights_(primes.size()) {
  const Node root{1, 0, primes.size()};
  multiply_up(root);
  find_weights(root, 1);
  half_modulus_ = modulus() / 2;
}

void Crt::multiply_up(const Node& node) {
  mpz_class& product = products_[node.index];
  if (node.is_leaf()) {
    product = 1;
    for (std::size_t i = node.begin; i < node.end; ++i) product *= primes_[i].value();
    return;
  }
  multiply_up(node.left());
  multiply_up(node.right());
  context_.checkpoint();
  product = products_[node.left().index] * products_[node.right().index];
}

// The cofactor is the product of the primes outside the node, modulo those inside.
void Crt::find_weights(const Node& node, const mpz_class& cofactor) {
  if (node.is_leaf()) {
    for (std::size_t i = node.begin; i < node.end; ++i) {
      const WordModulus& p = primes_[i];
      mpz_divexact_ui(leaf_cofactors_[i].get_mpz_t(), products_[node.index].get_mpz_t(), p.value());
      weights_[i] = p.invert(p.multiply(mpz_fdiv_ui(cofactor.get_mpz_t(), p.value()),
                                        mpz_fdiv_ui(leaf_cofactors_[i].get_mpz_t(), p.value())));
    }
    return;
  }
  for (const Node& part : {node.left(), node.right()}) {
    context_.checkpoint();
    find_weights(part, cofactor * products_[part.index ^ 1] % products_[part.index]);
  }
}

mpz_class Crt::sum(const Node& node, FunctionRef<Word(std::size_t)> residue) const {
  mpz_class total;
  if (node.is_leaf()) {
    for (std::size_t i = node.begin; i < node.end; ++i) {
      mpz_addmul_ui(total.get_mpz_t(), leaf_cofactors_[i].get_mpz_t(),
                    primes_[i].multiply(residue(i), weights_[i]));
    }
    return total;
  }
  for (const Node& part : {node.left(), node.right()}) {
    const mpz_class part_sum = sum(part, residue);
    context_.checkpoint();
    total += part_sum * products_[part.index ^ 1];
  }
  return total;
}

mpz_class Crt::combine(FunctionRef<Word(std::size_t)> residue) const {
  mpz_class result = sum({1, 0, primes_.size()}, residue);
  balance(result);
  return result;
}

void Crt::balance(mpz_class& a) const {
  mpz_mod(a.get_mpz_t(), a.get_mpz_t(), modulus().get_mpz_t());
  if (a > half_modulus_) a -= modulus();
}

std::optional<mpz_class> Crt::denominator_of(const mpz_class& a, const mpz_class& bound) const {
  mpz_class previous = modulus();
  mpz_class current = abs(a);
  mpz_class previous_cofactor = 0;
  mpz_class cofactor = 1;
  mpz_class quotient;
  for (std::size_t step = 1; current >= bound; ++step) {
    if (step % 64 == 0) context_.checkpoint();
    mpz_tdiv_qr(quotient.get_mpz_t(), previous.get_mpz_t(), previous.get_mpz_t(),
                current.get_mpz_t());
    mpz_addmul(previous_cofactor.get_mpz_t(), quotient.get_mpz_t(), cofactor.get_mpz_t());
    previous.swap(current);
    previous_cofactor.swap(cofactor);
  }
  if (cofactor >= bound) return {};
  return cofactor;
}

}  // namespace truncres::detail
