#include "whole_workloads.hpp"

namespace truncres::bench {

BenchInput dense_input(const DenseShape& shape) {
  const Field field(shape.characteristic);
  gmp_randclass random(gmp_randinit_default);
  random.seed(shape.y_degree);
  const auto draw = [&](std::size_t degree) {
    Polynomial a(field);
    for (std::size_t j = 0; j <= degree; ++j) {
      std::vector<mpq_class> row(shape.x_degree.value_or(degree - j) + 1);
      for (mpq_class& c : row) {
        c = 1 + (field.is_rational() ? random.get_z_bits(shape.bits)
                                     : mpz_class(random.get_z_range(shape.characteristic - 1)));
        if (random.get_z_bits(1) == 0) c = -c;
      }
      a.set_row(j, std::move(row));
    }
    return a;
  };
  return {draw(shape.y_degree), draw(shape.q_degree.value_or(shape.y_degree))};
}

BenchInput sparse_input(const mpz_class& characteristic, std::size_t degree, std::size_t terms) {
  testing::Random random(degree + terms);
  const auto draw = [&] {
    Polynomial a(Field(characteristic), {{1, 0, degree}, {testing::between(random, 1, 9), 0, 0}});
    while (a.term_count() < terms) {
      const std::size_t j = testing::between(random, 0, degree - 1);
      const std::size_t i = testing::between(random, 0, degree - j);
      a.add_term(testing::between(random, 1, 9), i, j);
    }
    return a;
  };
  return {draw(), draw()};
}

std::vector<NamedInput> dense_workloads() {
  const mpz_class one = 1;
  return {{"whole-6", dense_input({prime60, 6})},
          {"whole-16", dense_input({prime60, 16})},
          {"whole-64", dense_input({prime60, 64})},
          {"whole-128", dense_input({prime60, 128})},
          {"whole-256", dense_input({prime30, 256})},
          {"whole-wide", dense_input({prime60, 19, 2000})},
          {"whole-lopsided", dense_input({prime60, 200, {}, 0, 3})},
          {"whole-32003", dense_input({32003, 32})},
          {"whole-101", dense_input({101, 32})},
          {"whole-p64", dense_input({(one << 64) - 59, 32})},
          {"whole-p255", dense_input({(one << 255) - 19, 16})},
          {"integers-4", dense_input({0, 4, {}, 4})},
          {"integers-10", dense_input({0, 10, {}, 10})},
          {"integers-16", dense_input({0, 16, 16, 100})},
          {"integers-long", dense_input({0, 15, {}, 2048})},
          {"integers-64", dense_input({0, 64, {}, 16})}};
}

std::vector<NamedInput> sparse_workloads() {
  std::vector<NamedInput> list;
  for (const mpz_class& characteristic : {prime60, mpz_class(0)}) {
    const Field field(characteristic);
    const auto add = [&](const std::string& name, std::initializer_list<Term> p,
                         std::initializer_list<Term> q) {
      list.push_back({name + (field.is_rational() ? "-q" : "-p60"),
                      {Polynomial(field, p), Polynomial(field, q)}});
    };
    add("four-terms", {{1, 0, 200}, {1, 1, 1}, {1, 200, 0}, {1, 0, 0}},
        {{1, 0, 199}, {1, 150, 3}, {1, 1, 0}});
    add("binomials", {{1, 0, 2000}, {-1, 1, 0}}, {{1, 0, 1999}, {-1, 3, 0}});
    add("graph", {{1, 0, 1}, {-1, 1000, 0}}, {{1, 0, 1000}, {1, 1, 1}, {1, 0, 0}});
    add("cusp", {{1, 0, 1000}, {-1, 999, 0}}, {{1, 0, 998}, {1, 1001, 0}, {1, 1, 1}});
    add("trinomial", {{1, 0, 1000}, {1, 1, 1}, {1, 0, 0}}, {{1000, 0, 999}, {1, 1, 0}});
    add("powers", {{1, 0, 100}, {1, 50, 50}, {1, 100, 0}, {2, 0, 0}},
        {{1, 0, 75}, {3, 25, 25}, {-1, 75, 0}, {1, 0, 0}});
  }
  return list;
}

}  // namespace truncres::bench
