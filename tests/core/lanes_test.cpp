#include "ring/lanes.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE(
    "each arithmetic of lanes agrees with the plain one, at the ends of its range of primes") {
  std::vector<mpz_class> primes{3};
  for (const int bits : {30, 49, 60, 63, 64, 110, 128, 138, 256, 1024, 1762}) {
    const mpz_class power = mpz_class(1) << bits;
    mpz_class below = power - 1;
    while (mpz_probab_prime_p(below.get_mpz_t(), 1) == 0) below -= 2;
    primes.push_back(below);
    mpz_nextprime(primes.emplace_back().get_mpz_t(), power.get_mpz_t());
  }
  for (std::size_t seed = 0; seed < trials(12 * primes.size()); ++seed) {
    CAPTURE(seed);
    Trial t(seed);
    const mpz_class& p = primes[seed % primes.size()];
    const std::unique_ptr<Ring> field = make_prime_field(t.context, p);
    const std::size_t degree = t.between(1, 9);
    gmp_randclass integers(gmp_randinit_default);
    integers.seed(seed);
    const auto draw = [&](std::size_t count) {
      Vector list = field->uninitialised(count);
      for (std::size_t i = 0; i < count; ++i) {
        const std::array<mpz_class, 5> choices{0, p - 1, p / 2, p / 2 + 1, integers.get_z_range(p)};
        set_element(list[i], choices[std::min<std::size_t>(t.between(0, 7), 4)]);
      }
      return list;
    };
    const Vector input = draw((2 * degree + 6) * lane_group);
    const std::vector<std::uint32_t> steps{0, 0, 1, 0};

    // Outputs are fed back in, so that loose values get their chance to outgrow a bound.
    const auto run = [&](const Lanes& lanes) {
      Vector data = field->copy(input);
      lanes.encode(data, data);
      const Span window = data.first((degree + 2) * lane_group);
      const Span divisor = data.slice(window.size(), (degree + 1) * lane_group);
      const Span square = data.slice(window.size() + divisor.size(), lane_group);
      const Span constants = data.from(data.size() - 2 * lane_group);
      const Vector coefficients = field->copy(constants);
      std::size_t zeros = 0;
      for (int round = 0; round < 12; ++round) {
        if (round % 4 == 1)
          lanes.horner(window.first(2 * lane_group), square, coefficients.from(14), steps,
                       coefficients);
        lanes.eliminate(window, divisor, square);
        window.from(degree * lane_group).assign(divisor);
        std::swap_ranges(window.words(), window.from(degree * lane_group).words(),
                         divisor.from(lane_group).words());
        if (round % 4 == 2) {
          Vector spare = field->uninitialised(lane_group);
          const std::size_t left =
              lanes.descend(window, divisor, degree, degree / 2, constants, spare);
          zeros += left;
          // The coefficients that were eliminated are undefined.
          for (const Span operand : {window, divisor})
            operand.from((left + 1) * lane_group).clear();
          lanes.multiply(window.from(degree * lane_group), constants, constants);
          lanes.multiply(divisor.from(degree * lane_group), square, constants);
        }
        lanes.multiply(square, square, window);
        zeros += lanes.count_zeros(square);
      }
      lanes.decode(data, data);
      return std::pair{zeros,
                       std::vector<Word>(data.words(), data.words() + data.size() * data.width())};
    };
    CHECK(run(*field->lanes()) == run(*make_plain_lanes(*field)));
  }
}

}  // namespace
}  // namespace truncres::testing
