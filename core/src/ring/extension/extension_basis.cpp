#include "ring/extension/extension_basis.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "ring/extension/vandermonde.hpp"

namespace truncres::detail {
namespace {

std::vector<PrimeTransform*> each_repeated(const Basis& base, std::size_t times) {
  std::vector<PrimeTransform*> channels;
  for (std::size_t c = 0; c < base.size(); ++c) {
    channels.insert(channels.end(), times, &base.channel(c));
  }
  return channels;
}

/// For short elements: evaluates at 0, 1, -1, 2, ... by a matrix, with the vector lanes across the
/// elements. Given `high_powers`, the matrix that interpolates also reduces, which halves the work
/// of decoding. Time for an element: n^2.
class MatrixBasis final : public Basis {
 public:
  MatrixBasis(const ExtensionArithmetic& arithmetic, const Basis& base,
              std::span<const std::int64_t> high_powers)
      : Basis(each_repeated(base, arithmetic.wide_size())),
        arithmetic_(arithmetic),
        base_(base),
        decoded_(high_powers.empty() ? points_ : n_) {
    for (std::size_t prime = 0; prime < base.size(); ++prime) {
      const PrimeTransform& own = base.channel(prime);
      const WordModulus& p = own.modulus();
      std::vector<Word> points(points_);
      for (std::size_t i = 0; i < points_; ++i) {
        points[i] = i % 2 != 0 ? (i + 1) / 2 : p.negate(i / 2);
        for (Word c = 0, power = 1; c < n_; ++c, power = p.multiply(power, points[i])) {
          evaluation_.push_back(own.centred(power));
        }
      }
      std::vector<Word> matrix = inverse_vandermonde(p, points);
      for (std::size_t entry = 0; entry < high_powers.size(); ++entry) {
        const Word magnitude = static_cast<Word>(std::abs(high_powers[entry])) % p.value();
        const Word factor = high_powers[entry] < 0 ? p.negate(magnitude) : magnitude;
        Word* const target = &matrix[entry / (n_ - 1) * points_];
        const Word* const source = &matrix[(n_ + entry % (n_ - 1)) * points_];
        for (std::size_t i = 0; i < points_; ++i)
          target[i] = p.add(target[i], p.multiply(source[i], factor));
      }
      matrix.resize(decoded_ * points_);
      for (const Word weight : matrix) interpolation_.push_back(own.centred(weight));
    }
  }

  [[nodiscard]] std::vector<double> scales(std::size_t points) const override {
    return base_.scales(points);
  }

  void encode(Residues out, View in) const override {
    const Scratch scratch(context_.memory(), base_.size() * n_, batch_size);
    for (std::size_t begin = 0; begin < padded(in.size()); begin += batch_size) {
      const View batch = in.slice(begin, batch_size);
      const std::size_t length = padded(batch.size());
      const Vector planes = arithmetic_.to_planes(batch);
      for (std::size_t c = 0; c < n_; ++c) {
        base_.encode({scratch.data() + c * batch_size, n_ * batch_size},
                     planes.slice(c * batch.size(), batch.size()));
      }
      for (std::size_t prime = 0; prime < base_.size(); ++prime) {
        apply(prime, {out.channel(prime * points_) + begin, out.stride},
              {scratch.data() + prime * n_ * batch_size, batch_size},
              std::span(evaluation_).subspan(prime * points_ * n_, points_ * n_), n_, length);
      }
    }
  }

  void decode(Span out, Residues in, const double* scales) const override {
    const Scratch scratch(context_.memory(), size() + points_ + 1, batch_size);
    const Residues values{scratch.data() + size() * batch_size, batch_size};
    Vector storage = arithmetic_.base().uninitialised(points_ * std::min(out.size(), batch_size));
    for (std::size_t begin = 0; begin < out.size(); begin += batch_size) {
      const Span batch = out.slice(begin, batch_size);
      const std::size_t length = padded(batch.size());
      for (std::size_t prime = 0; prime < base_.size(); ++prime) {
        for (std::size_t i = 0; i < points_; ++i) {
          double* const copy = values.channel(i);
          std::fill(std::copy_n(in.channel(prime * points_ + i) + begin, batch.size(), copy),
                    copy + length, 0);
        }
        apply(prime, {scratch.data() + prime * points_ * batch_size, batch_size}, values,
              std::span(interpolation_).subspan(prime * decoded_ * points_, decoded_ * points_),
              points_, length);
      }
      const Span planes = storage.first(points_ * batch.size());
      for (std::size_t c = 0; c < decoded_; ++c) {
        base_.decode(planes.slice(c * batch.size(), batch.size()),
                     {scratch.data() + c * batch_size, points_ * batch_size}, scales);
      }
      if (decoded_ > n_) arithmetic_.reduce_planes(planes);
      arithmetic_.from_planes(batch, planes);
    }
  }

 private:
  static constexpr std::size_t batch_size = ExtensionArithmetic::longest_plane;

  /// Multiplies loose arrays by a matrix, and may change them.
  void apply(std::size_t prime, Residues out, Residues in, std::span<const double> matrix,
             std::size_t columns, std::size_t length) const {
    const FloatPrime p = base_.channel(prime).prime();
    const Kernels& kernels = context_.kernels();
    for (std::size_t c = 0; c < columns && columns > 2; ++c) {
      kernels.combine(p, in.channel(c), {{{in.channel(c), 1}}}, length);
    }
    std::array<WeightedArray, 2 * ExtensionArithmetic::most_planes> arrays;
    for (std::size_t i = 0; i * columns < matrix.size(); ++i) {
      std::size_t count = 0;
      for (std::size_t c = 0; c < columns; ++c) {
        const double weight = matrix[i * columns + c];
        if (weight != 0) arrays[count++] = {in.channel(c), weight};
      }
      kernels.combine(p, out.channel(i), {arrays.data(), count}, length);
    }
  }

  const ExtensionArithmetic& arithmetic_;
  const Basis& base_;
  Context& context_ = arithmetic_.base().context();
  std::size_t n_ = arithmetic_.degree();
  std::size_t points_ = arithmetic_.wide_size();
  std::size_t decoded_;             // coordinates
  std::vector<double> evaluation_;  // a matrix for each prime
  std::vector<double> interpolation_;
};

/// For long elements: a transform of each along the generator. Time for an element: n log n.
class TransformBasis final : public Basis {
 public:
  TransformBasis(const ExtensionArithmetic& arithmetic, const Basis& base)
      : Basis(each_repeated(base, PrimeTransform::good_length(arithmetic.wide_size()))),
        arithmetic_(arithmetic),
        transform_(arithmetic.base(), base, arithmetic.wide_size()) {}

  [[nodiscard]] std::vector<double> scales(std::size_t points) const override {
    std::vector<double> scales;
    for (std::size_t prime = 0; prime < transform_.basis().size(); ++prime) {
      const PrimeTransform& own = transform_.basis().channel(prime);
      scales.push_back(own.centred(own.reciprocal(points)));
    }
    return scales;
  }

  // Both directions take a cache line of elements at a time, since the channels lie far apart.
  void encode(Residues out, View in) const override {
    const Scratch workspace = transform_.workspace();
    const TransformedList values(transform_, line);
    const std::size_t stride = TransformedList::stride(transform_);
    for (std::size_t begin = 0; begin < padded(in.size()); begin += line) {
      const View batch = in.slice(begin, line);
      for (std::size_t i = 0; i < batch.size(); ++i) {
        transform_.forward(values[i], regrouped(batch[i], width_).trimmed(), workspace);
      }
      for (std::size_t c = 0; c < size(); ++c) {
        double* const target = out.channel(c) + begin;
        for (std::size_t i = 0; i < line; ++i) {
          target[i] = i < batch.size() ? values[0].data[i * stride + c] : 0;
        }
      }
    }
  }

  void decode(Span out, Residues in, const double* scales) const override {
    const Scratch workspace = transform_.workspace();
    const TransformedList values(transform_, line);
    const std::size_t stride = TransformedList::stride(transform_);
    Vector wide = arithmetic_.base().uninitialised(arithmetic_.wide_size());
    for (std::size_t begin = 0; begin < out.size(); begin += line) {
      const Span batch = out.slice(begin, line);
      for (std::size_t c = 0; c < size(); ++c) {
        const double* const source = in.channel(c) + begin;
        for (std::size_t i = 0; i < batch.size(); ++i) values[0].data[i * stride + c] = source[i];
      }
      for (std::size_t i = 0; i < batch.size(); ++i) {
        for (std::size_t prime = 0; prime < transform_.basis().size(); ++prime) {
          double* const own = values[i].channel(prime);
          transform_.ring().context().kernels().combine(transform_.basis().channel(prime).prime(),
                                                        own, {{{own, scales[prime]}}},
                                                        transform_.length());
        }
        transform_.inverse(wide, values[i], workspace);
        arithmetic_.reduce(regrouped(batch[i], width_), wide);
      }
    }
  }

 private:
  static constexpr std::size_t line = strip_size / 2;

  const ExtensionArithmetic& arithmetic_;
  Transform transform_;
  std::size_t width_ = arithmetic_.base().width();
};

}  // namespace

ExtensionBases::ExtensionBases(const ExtensionArithmetic& arithmetic) : arithmetic_(arithmetic) {
  if (!arithmetic.uses_planes() || arithmetic.base().width() > 1) return;
  high_powers_ = arithmetic.high_powers();
  double sum = 1;
  for (std::size_t entry = 0; entry < high_powers_.size(); ++entry) {
    if (entry % (arithmetic.degree() - 1) == 0) sum = 1;
    sum += std::abs(static_cast<double>(high_powers_[entry]));
    growth_ = std::max(growth_, sum);
  }
}

const Basis& ExtensionBases::covering(std::size_t terms, std::size_t points) {
  // Past this, asking for room to grow would only have the base ring prepare a further prime.
  constexpr double most_growth = 1 << 12;
  Ring& ring = arithmetic_.base();
  terms *= arithmetic_.degree();
  points = std::max(points, padded(2 * arithmetic_.degree()));
  const Basis& base = ring.basis(terms, points);
  const bool reduces = !high_powers_.empty() &&
                       (base.channel(0).modulus().value() == arithmetic_.base_size() ||
                        (growth_ <= most_growth &&
                         &ring.basis(terms * static_cast<std::size_t>(growth_), points) == &base));
  std::unique_ptr<Basis>& known = bases_[{&base, reduces}];
  if (known) return *known;
  if (!arithmetic_.uses_planes())
    return *(known = std::make_unique<TransformBasis>(arithmetic_, base));
  return *(
      known = std::make_unique<MatrixBasis>(
          arithmetic_, base, std::span(high_powers_).first(reduces ? high_powers_.size() : 0)));
}

}  // namespace truncres::detail
