#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/formula/names.hpp"

namespace truncres::text {

/// Whether pasted text is plainly LaTeX, in which letters that are run together are a product. It
/// is not if it writes '*', or has a way to set a longer name.
[[nodiscard]] bool is_plainly_latex(std::string_view original);

/// Adds the words of plain `text` that are such products to DeclaredNames::products. Linear.
void find_latex_products(std::string_view text, DeclaredNames& declared, Quota& quota);

}  // namespace truncres::text
