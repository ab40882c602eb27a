// Systems of two curves for the tests of the solver, and ways to compare answers.
#pragma once

#include <cmath>
#include <cstdlib>
#include <random>
#include <string>
#include <truncres/algebra_text.hpp>
#include <truncres/solve.hpp>
#include <vector>

namespace truncres::curves::systems {

/// `usual` times TRUNCRES_TEST_EFFORT.
inline unsigned seeds(unsigned usual) {
  const char* effort = std::getenv("TRUNCRES_TEST_EFFORT");  // NOLINT(concurrency-mt-unsafe)
  return effort == nullptr ? usual : static_cast<unsigned>(std::ceil(usual * std::stod(effort)));
}

/// Over the rationals, or with a root a of `extension`.
inline AlgebraPolynomial curve(const std::string& formula, const std::string& extension = "") {
  const text::Texts texts{.polynomials = {formula}, .extension = extension};
  return text::parse_texts(texts, Field(0)).polynomials[0];
}

inline std::string written(const AlgebraPolynomial& p) {
  return text::to_string(p, {.generator = "a"});
}

/// "x y", with "+ ... i" in a point that is not real, and " *m" for a multiplicity above 1.
inline std::string written(const Solution& point) {
  std::string line = point.at_infinity ? "far" : "";
  for (const Decimal* number : {&point.x, &point.y}) {
    if (number->real.empty()) continue;
    line += (line.empty() ? "" : " ") + number->real;
    if (number->imaginary.empty()) continue;
    line += (number->imaginary[0] == '-' ? "" : "+") + number->imaginary + "i";
  }
  return point.multiplicity > 1 ? line + " *" + std::to_string(point.multiplicity) : line;
}

inline std::string written(const std::vector<Solution>& points) {
  std::string list;
  for (const Solution& point : points) list += (list.empty() ? "" : "; ") + written(point);
  return list;
}

struct System {
  std::string p;
  std::string q;
};

/// Small systems of each kind of degeneracy in turn. Coefficients are small, so that points often
/// share a line, or lie on an axis or in the field.
class Drawer {
 public:
  Drawer(unsigned seed, bool with_generator)
      : random_(seed), kind_(seed % 9), with_generator_(with_generator) {}

  System system() {
    switch (kind_) {
      case 0:
        return {dense(3), dense(2)};
      case 1:
        return {dense(2, "x", "y^2"), dense(2, "x", "y^2")};
      case 2:
        return {dense(2, "x^2", "y^2"), "y*" + dense(1, "x^2", "y^2")};
      case 3:
        return {dense(1) + "*" + dense(1) + "^2", dense(1) + "*" + dense(2)};
      case 4: {
        const std::string touched = dense(2);
        return {touched, touched + "*" + dense(1) + "+" + dense(1) + "^3"};
      }
      case 5:
        return {dense(2, "x", "0") + "^2*" + dense(1, "x", "0"), dense(3, "y", "0")};
      case 6: {
        const std::string asymptotes = dense(2, "x", "0") + "*y^2+";
        return {asymptotes + dense(1), asymptotes + dense(1, "x*y", "x")};
      }
      case 7: {
        const std::string a = dense(2, "x", "0");
        const std::string b = dense(1, "y^2", "x");
        return {dense(1, a + "^2", b + "^2", 1),
                dense(1, a + "*" + b, b + "^2", 1) + "+" + a + "^3"};
      }
      default:
        return {dense(2, "x", "y^3", 1), dense(2, "x^2", "y^3", 1)};
    }
  }

  int between(int low, int high) {
    return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1));
  }

 private:
  /// A polynomial in u and v with the total degrees from `lowest` to `degree`.
  std::string dense(int degree, const std::string& u = "x", const std::string& v = "y",
                    int lowest = 0) {
    std::string sum = "((" + u + ")^" + std::to_string(degree);
    for (int i = 0; i < degree; ++i) {
      for (int j = std::max(0, lowest - i); i + j <= degree; ++j) {
        sum += "+(" + std::to_string(between(-3, 3));
        sum += with_generator_ && between(0, 3) == 0 ? "+a)" : ")";
        if (i > 0) sum += "*(" + u + ")^" + std::to_string(i);
        if (j > 0) sum += "*(" + v + ")^" + std::to_string(j);
      }
    }
    return sum + ")";
  }

  std::mt19937 random_;
  unsigned kind_;
  bool with_generator_;
};

}  // namespace truncres::curves::systems
