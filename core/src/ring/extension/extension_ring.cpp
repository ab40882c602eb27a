#include "ring/extension/extension_ring.hpp"

#include <random>

#include "poly/dense/univariate.hpp"
#include "ring/extension/extension_basis.hpp"
#include "ring/extension/extension_lanes.hpp"

namespace truncres::detail {
namespace {

// For fewer elements, making planes costs more than it saves.
constexpr std::size_t shortest_plane = 4;

class ExtensionRing : public Ring {
 public:
  ExtensionRing(std::shared_ptr<Ring> base, View t)
      : Ring(base->context(), (t.size() - 1) * base->width(), t.size() / 2),
        base_(std::move(base)),
        arithmetic_(*base_, t) {}

  void set_integer(Span element, Word integer) const override {
    element.clear();
    base_->set_integer(flat(element)[0], integer);
  }

  [[nodiscard]] Vector sample(Word seed) const override {
    Vector element = uninitialised(1);
    std::minstd_rand random(static_cast<std::uint32_t>(seed));
    for (std::size_t c = 0; c < n_; ++c) base_->set_integer(flat(element[0])[c], random() >> 8);
    return element;
  }

  void add(Span out, View a, View b) const override { base_->add(flat(out), flat(a), flat(b)); }
  void subtract(Span out, View a, View b) const override {
    base_->subtract(flat(out), flat(a), flat(b));
  }
  void negate(Span out, View in) const override { base_->negate(flat(out), flat(in)); }

  void scale(Span out, View in, View factor) const override {
    const View coordinates = flat(factor.first(1));
    if (out.size() > 1 && coordinates.from(1).is_zero()) {
      return base_->scale(flat(out), flat(in), coordinates[0]);
    }
    const auto multiply_planes = [&](Span wide, View planes, std::size_t /*begin*/) {
      for (std::size_t c = 0; c < n_; ++c) {
        if (coordinates[c].is_zero()) continue;
        base_->add_scaled(wide.slice(c * planes.size() / n_, planes.size()), planes,
                          coordinates[c]);
      }
    };
    multiply_by(out, in, multiply_planes, [&](std::size_t) { return factor[0]; });
  }

  void add_scaled(Span out, View in, View factor) const override {
    Vector product = uninitialised(out.size());
    scale(product, in, factor);
    add(out, out, product);
  }

  void scale_by_index(Span out, View in) const override {
    Vector plane = base_->uninitialised(out.size());
    for (std::size_t c = 0, w = base_->width(); c < n_; ++c) {
      copy_spaced(plane.words(), 1, {in.words() + c * w, out.size(), w}, n_);
      base_->scale_by_index(plane, plane);
      copy_spaced(out.words() + c * w, n_, plane, 1);
    }
  }

  void multiply_each(Span out, View a, View b) const override {
    const auto multiply_planes = [&](Span wide, View planes, std::size_t begin) {
      const std::size_t length = planes.size() / n_;
      const Vector factors = arithmetic_.to_planes(b.slice(begin, length));
      Vector products = base_->uninitialised(planes.size());
      for (std::size_t c = 0; c < n_; ++c) {
        for (std::size_t j = 0; j < n_; ++j) {
          base_->multiply_each(products.slice(j * length, length), planes.from(j * length),
                               factors.from(c * length));
        }
        add_onto(*base_, wide.from(c * length), products);
      }
    };
    multiply_by(out, a, multiply_planes, [&](std::size_t i) { return b[i]; });
  }

  void invert(Span out, View unit) const override {
    arithmetic_.invert(flat(out), flat(unit.first(1)));
  }

  void multiply_plainly(Span out, View a, View b, std::size_t first) const override {
    if (out.size() < shortest_plane && arithmetic_.uses_planes()) {
      return multiply_spread(out, a, b, first);
    }
    if (a.size() < b.size()) std::swap(a, b);
    out.clear();
    for (std::size_t j = 0; j < b.size(); ++j) {
      const View source = a.from(first - std::min(first, j));
      add_scaled(out.slice(j - std::min(first, j), source.size()), source, b[j]);
    }
  }

  const Basis& basis(std::size_t terms, std::size_t points) override {
    return bases_.covering(terms, points);
  }

  [[nodiscard]] std::unique_ptr<Lanes> lanes() const override {
    if (!has_extension_lanes(arithmetic_.base_size(), n_)) return Ring::lanes();
    return make_extension_lanes(*this, arithmetic_);
  }

  [[nodiscard]] std::unique_ptr<PadicLift> lift(std::size_t bound) const override;

  [[nodiscard]] std::size_t half_gcd_cutoff() const override {
    return std::min(base_->half_gcd_cutoff(), transform_cutoff(&Cutoffs::half_gcd));
  }

 private:
  [[nodiscard]] View flat(View a) const { return regrouped(a, base_->width()); }
  [[nodiscard]] Span flat(Span a) const { return regrouped(a, base_->width()); }

  /// out[i] = in[i] factor(i). `multiply_planes` adds the same products to wide planes, given the
  /// planes of a stretch of `in` and where that begins.
  void multiply_by(Span out, View in, FunctionRef<void(Span, View, std::size_t)> multiply_planes,
                   FunctionRef<View(std::size_t)> factor) const {
    constexpr std::size_t stretch = ExtensionArithmetic::longest_plane;
    const std::size_t nanoseconds = width() * width();
    if (out.size() < shortest_plane || !arithmetic_.uses_planes()) {
      return context().for_ranges(out.size(), nanoseconds, [&](std::size_t i, std::size_t end) {
        for (; i < end; ++i) arithmetic_.multiply(flat(out[i]), flat(in[i]), flat(factor(i)));
      });
    }
    context().for_ranges(out.size(), nanoseconds, [&](std::size_t begin, std::size_t end) {
      for (; begin < end; begin += stretch) {
        const Span part = out.first(end).slice(begin, stretch);
        Vector wide = base_->zeros(arithmetic_.wide_size() * part.size());
        multiply_planes(wide, arithmetic_.to_planes(in.slice(begin, part.size())), begin);
        arithmetic_.reduce_planes(wide);
        arithmetic_.from_planes(part, wide);
      }
    });
  }

  /// As one product over the base, with each element widened, which reduces each sum only once.
  void multiply_spread(Span out, View a, View b, std::size_t first) const {
    const std::size_t size = arithmetic_.wide_size();
    const auto spread = [&](View factor) {
      factor = factor.first(first + out.size());
      Vector result = base_->uninitialised(size * factor.size());
      for (std::size_t i = 0; i < factor.size(); ++i) {
        result.slice(i * size, size).assign(flat(factor[i]));
      }
      return result;
    };
    Vector wide = base_->uninitialised(size * out.size());
    base_->multiply_plainly(wide, spread(a), spread(b), size * first);
    for (std::size_t i = 0; i < out.size(); ++i) {
      arithmetic_.reduce(flat(out[i]), wide.slice(i * size, size));
    }
  }

  std::shared_ptr<Ring> base_;
  ExtensionArithmetic arithmetic_;
  std::size_t n_ = arithmetic_.degree();
  ExtensionBases bases_{arithmetic_};
};

/// The Galois ring: the same T over the lift of the base. It must not outlive the field.
class GaloisLift final : public PadicLift, private ExtensionRing {
 public:
  GaloisLift(const Ring& field, const std::shared_ptr<PadicLift>& base, View t)
      : ExtensionRing({base, &base->ring()}, t), field_(field), lift_(*base) {}

  Ring& ring() override { return *this; }
  [[nodiscard]] Word prime() const override { return lift_.prime(); }
  [[nodiscard]] std::size_t digits() const override { return lift_.digits(); }

  void divide(Span element, Word power) const override {
    const Span coordinates = regrouped(element, lift_.ring().width());
    for (std::size_t c = 0; c < coordinates.size() && power > 1; ++c) {
      lift_.divide(coordinates[c], power);
    }
  }

  void reduce(Span elements) const override {
    lift_.reduce(regrouped(elements, lift_.ring().width()));
  }

 private:
  /// Euclid's algorithm would meet multiples of p, so invert in the field and go on by Newton's.
  void invert(Span out, View unit) const override {
    Vector inverse = copy(unit, 1);
    reduce(inverse);
    field_.invert(inverse, inverse);
    const Vector two = scalar(2);
    Vector correction = uninitialised(1);
    for (std::size_t known = 1; known < digits(); known *= 2) {
      scale(correction, unit, inverse);
      subtract(correction, two, correction);
      scale(inverse, inverse, correction);
    }
    out.assign(inverse);
  }

  const Ring& field_;
  PadicLift& lift_;
};

std::unique_ptr<PadicLift> ExtensionRing::lift(std::size_t bound) const {
  const std::shared_ptr<PadicLift> base = base_->lift(bound);
  if (!base) return nullptr;
  return std::make_unique<GaloisLift>(*this, base, arithmetic_.modulus());
}

}  // namespace

std::unique_ptr<Ring> make_extension_ring(std::shared_ptr<Ring> base, View t) {
  return std::make_unique<ExtensionRing>(std::move(base), t);
}

}  // namespace truncres::detail
