#include "poly/dense/online_product.hpp"

#include <bit>

#include "poly/dense/convolution.hpp"

namespace truncres::detail {
namespace {

// The transforms of F and G are kept for a length of block that occurs at least this often. For
// rarer ones the time saved is not worth the memory.
constexpr std::size_t fewest_uses = 8;

}  // namespace

OnlineProduct::OnlineProduct(const Transform& transform, const TransformedList& f,
                             const TransformedList& g, std::size_t precision)
    : transform_(transform),
      known_{&f, &g},
      precision_(precision),
      longest_block_(std::min(std::bit_ceil(std::max({f.size(), g.size(), std::size_t{2}}) - 1),
                              std::bit_floor(std::max<std::size_t>(precision, 2) - 1))),
      unknowns_{TransformedList(transform, std::min(precision, 2 * longest_block_)),
                TransformedList(transform, needs(1) ? longest_block_ : 0)},
      kept_(std::bit_width(longest_block_)) {
  // Columns are written on one thread, so let all of them share the page faults now.
  for (const TransformedList& list : unknowns_) {
    transform.ring().context().for_ranges(list.size(), TransformedList::stride(transform),
                                          [&](std::size_t begin, std::size_t end) {
                                            for (std::size_t i = begin; i < end; ++i)
                                              *list[i].data = 0;
                                          });
  }
}

void OnlineProduct::complete_carry(std::size_t i) {
  const std::size_t block = std::min(i & -i, longest_block_);
  const std::size_t count = std::min(block, precision_ - i);
  std::array<ColumnProduct, 2> products;
  for (const std::size_t t : {0, 1}) {
    if (!needs(t)) continue;
    products[t] = {{unknowns_[t], slot(t, i - block), block},
                   {*known_[t], 1, std::min(known_[t]->size(), block + count) - 1}};
  }
  const bool first_share = i == block || block == longest_block_;
  const bool keep = count == block && 2 * block * fewest_uses <= precision_;
  convolve(transform_, {{unknowns_[0], slot(0, i), count}, block - 1, !first_share}, products,
           keep ? &kept_[std::countr_zero(block)] : nullptr);
}

}  // namespace truncres::detail
