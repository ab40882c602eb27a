#include "modular/driver.hpp"

#include "modular/modulus/remaindering.hpp"
#include "modular/rationals/multimodular.hpp"

namespace truncres::detail {
namespace {

void over_finite_field(const Inputs& inputs, const Formula& formula, Context& context,
                       CoefficientSlots slot) {
  const Image image = finite_field_image(inputs, context);
  const Vector values = formula.in(image);
  const Charge digits(context.memory(), values.size(), values.width() * sizeof(Word));
  write_coordinates(context, slot, values, inputs.coordinates());
}

void over_number_field(const Inputs& inputs, const Formula& formula, Context& context,
                       CoefficientSlots slot) {
  Multimodular modular(inputs, context);
  const double bits = modular.bits_for_size(formula.log2_size(modular.cleared()));
  ResidueTable table{checked_size(formula.count, inputs.coordinates())};
  modular.run(
      {formula.nanoseconds, formula.splits, table.count},
      [&] { return if_positive(bits - product_bits(table.primes)); },
      [&](PrimeImages& images) {
        std::vector<Vector> values;
        for (std::size_t i = 0; i < images.size(); ++i)
          values.push_back(formula.in(images.take(i)));
        return images.integers(values, formula.degrees);
      },
      [&](Word prime, Word* row) { table.add(prime, row); });
  table.reconstruct(context, modular.cleared().denominator(formula.degrees), slot);
}

void over_modulus(const Inputs& inputs, const Formula& formula, Context& context,
                  CoefficientSlots slot) {
  Remaindering(inputs, formula, context, slot).run([&](const ModulusFactor& factor, auto& result) {
    if (factor.is_small || factor.base != factor.modulus) return false;
    result.add_by_image(factor.modulus, ModulusKind::any, formula.in);
    return true;
  });
}

}  // namespace

void compute_by_images(const Inputs& inputs, const Formula& formula, Context& context,
                       CoefficientSlots slot) {
  switch (inputs.domain()) {
    case Domain::finite_field:
      return over_finite_field(inputs, formula, context, slot);
    case Domain::number_field:
      return over_number_field(inputs, formula, context, slot);
    case Domain::modulus:
      return over_modulus(inputs, formula, context, slot);
  }
}

}  // namespace truncres::detail
