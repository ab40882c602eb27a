#include "poly/dense/convolution.hpp"

#include <array>
#include <bit>

namespace truncres::detail {
namespace {

constexpr std::size_t most_products = 2;
constexpr std::size_t first_level_cache = 4096;  // doubles

class Convolver {
 public:
  Convolver(const Transform& transform, const ConvolutionTarget& target,
            std::span<const ColumnProduct> products)
      : transform_(transform),
        context_(transform.ring().context()),
        target_(target),
        stride_(TransformedList::stride(transform)) {
    for (const auto& [a, b] : products) {
      if (a.count == 0 || b.count == 0) continue;
      products_[count_++] = {a, b};
      size_ = std::max(size_, a.count + b.count - 1);
      terms_ = std::max(terms_, std::min(a.count, b.count));
    }
  }

  void run(Scratch* kept) {
    const std::size_t end = target_.first + target_.columns.count;
    if (size_ > target_.first) {
      const std::size_t columns = length_for_range(size_, target_.first, std::min(end, size_));
      const std::size_t products = target_.columns.count * terms_ / (target_.first == 0 ? 2 : 1);
      if (2 * products >= columns * context_.cutoffs().transform_convolution) {
        return by_transforms(columns, kept);
      }
    }
    plainly();
  }

 private:
  /// Works on blocks of points narrow enough for all the columns involved to stay in the cache.
  void plainly() const {
    const std::size_t length = transform_.length();
    const std::size_t columns_in_use = (count_ + 1) * (terms_ + target_.columns.count);
    const std::size_t width = std::clamp(std::bit_floor(first_level_cache / columns_in_use),
                                         2 * strip_size, std::max(length, 2 * strip_size));
    const std::size_t blocks = (length + width - 1) / width;
    const std::size_t nanoseconds = width * target_.columns.count * (count_ * terms_ + 4) / 24;
    context_.for_ranges(blocks * transform_.basis().size(), nanoseconds,
                        [&](std::size_t begin, std::size_t end) {
                          for (std::size_t i = begin; i < end; ++i) {
                            const std::size_t point = i % blocks * width;
                            plain_block(i / blocks, point, std::min(width, length - point));
                          }
                        });
  }

  void plain_block(std::size_t channel, std::size_t point, std::size_t width) const {
    const std::size_t offset = channel * transform_.length() + point;
    const FloatPrime prime = transform_.basis().channel(channel).prime();
    // Downward, so that the target may be a factor.
    for (std::size_t i = target_.columns.count; i-- > 0;) {
      const std::size_t column = target_.first + i;
      std::array<Convolution, most_products> sums;
      std::size_t count = 0;
      for (const auto& [a, b] : std::span(products_).first(count_)) {
        const std::size_t begin = column + 1 - std::min(b.count, column + 1);
        const std::size_t end = std::min(a.count, column + 1);
        if (begin >= end) continue;
        sums[count++] = {a.data + begin * stride_ + offset,
                         b.data + (column - begin) * stride_ + offset, end - begin};
      }
      double* out = target_.columns.data + i * stride_ + offset;
      context_.kernels().accumulate(prime, out, target_.accumulate ? out : nullptr,
                                    {sums.data(), count}, stride_, width);
      if (i % 1024 == 1023) context_.checkpoint();
    }
  }

  /// Gathers one strip of points at a time, and transforms its rows together.
  void by_transforms(std::size_t columns, Scratch* kept) const {
    const std::size_t strips = transform_.length() * transform_.basis().size() / strip_size;
    const std::size_t length = PrimeTransform::good_length(columns * strip_size);
    const std::size_t capacity = std::bit_ceil(length);
    const bool fill_kept = kept != nullptr && kept->data() == nullptr;
    if (fill_kept) *kept = Scratch(context_.memory(), strips * count_, length);

    // The columns that are visited for each strip, in order: each transform fetches the next ones.
    std::array<ColumnRange, 2 * most_products + 1> visited;
    std::size_t visits = 0;
    for (const auto& [a, b] : std::span(products_).first(count_)) {
      if (kept == nullptr || fill_kept) visited[visits++] = b;
      visited[visits++] = a;
    }
    visited[visits++] = target_.columns;

    context_.for_ranges(strips, 4 * length, [&](std::size_t begin, std::size_t end) {
      const Scratch memory(context_.memory(), 2 + (kept != nullptr ? 1 : 2) * count_, capacity);
      double* const spare = memory.data();
      double* const values = spare + 2 * capacity;
      for (std::size_t strip = begin; strip < end; ++strip) {
        const std::size_t offset = strip * strip_size;
        const PrimeTransform& channel = transform_.basis().channel(offset / transform_.length());
        const ColumnRange* next = visited.data();
        const auto forward = [&](double* out) {
          const std::size_t used = gather(spare, *next++, offset);
          Lookahead ahead{next->data + offset, stride_, next->count};
          channel.forward(out, length, spare, used, spare + capacity, Layout::interleaved, &ahead);
        };
        std::array<Convolution, most_products> factors;
        for (std::size_t t = 0; t < count_; ++t) {
          double* a = values + t * capacity;
          double* b = kept != nullptr ? kept->data() + (strip * count_ + t) * length
                                      : a + count_ * capacity;
          if (kept == nullptr || fill_kept) forward(b);
          forward(a);
          factors[t] = {a, b, 1};
        }
        context_.kernels().accumulate(channel.prime(), values, nullptr, {factors.data(), count_}, 0,
                                      length);
        Lookahead ahead{visited[0].data + offset + strip_size, stride_, visited[0].count};
        channel.inverse(values, length, Layout::interleaved, &ahead);
        scatter(channel, values, channel.centred(channel.reciprocal(capacity / strip_size)),
                offset);
      }
    });
  }

  /// Returns the length written, which is rounded up to a power of two when that is near.
  std::size_t gather(double* out, ColumnRange in, std::size_t offset) const {
    context_.kernels().gather(out, in.data + offset, stride_, in.count);
    return PrimeTransform::pad(out, in.count * strip_size);
  }

  void scatter(const PrimeTransform& channel, const double* sum, double scale,
               std::size_t offset) const {
    const std::size_t count = std::min(target_.columns.count, size_ - target_.first);
    double* const out = target_.columns.data + offset;
    context_.kernels().scatter(channel.prime(), out, stride_,
                               {sum + target_.first * strip_size, scale}, target_.accumulate,
                               count);
    for (std::size_t i = count; i < target_.columns.count && !target_.accumulate; ++i) {
      std::fill_n(out + i * stride_, strip_size, 0);
    }
  }

  const Transform& transform_;
  Context& context_;
  const ConvolutionTarget& target_;
  std::size_t stride_;
  std::array<ColumnProduct, most_products> products_;
  std::size_t count_ = 0;
  std::size_t size_ = 0;   // columns of the longest product
  std::size_t terms_ = 0;  // most terms in a column of one product
};

}  // namespace

void convolve(const Transform& transform, const ConvolutionTarget& target,
              std::span<const ColumnProduct> products, Scratch* kept) {
  if (target.columns.count > 0) Convolver(transform, target, products).run(kept);
}

}  // namespace truncres::detail
