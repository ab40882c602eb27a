// Reads the polynomials of one request. They share their names, and those decide what is a comment
// and what a label, so no text can be read before all have been seen.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/formula/names.hpp"
#include "text/lexical/scanning.hpp"
#include "text/paste/pasted_text.hpp"

namespace truncres::text {

class TextReader {
 public:
  /// Settles the names, in time linear in `texts`, whose bytes must outlive this. A fault in a text
  /// is left for read() to refuse. `all_names` chooses infer_all_names over infer_variable.
  /// `moduli` is as for PastedText.
  TextReader(std::span<const std::string_view> texts, DeclaredNames declared, Quota& quota,
             bool all_names = false, std::vector<std::string>* moduli = nullptr);

  [[nodiscard]] const Names& names() const { return names_; }
  [[nodiscard]] const Gcd& gcd() const { return declared_.gcd; }

  /// Those that concern no one text.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// Expands text number `index`, once. Throws a ParseError with the line and column.
  [[nodiscard]] ParsedText read(std::size_t index, Scope& scope) {
    return texts_[index]->read(scope);
  }

 private:
  void infer_names(std::span<const std::string_view> texts);
  void erase_comments(std::span<const std::string_view> texts, std::vector<std::string>* moduli);
  void drop_labels();
  void doubt_inferred_names();
  void doubt_kept_head(std::size_t index, std::span<const std::string_view> bodies);

  [[nodiscard]] bool is_always_variable(const Head& head) const;
  [[nodiscard]] bool is_label(const Head& head, std::span<const std::string_view> rest) const;

  /// The texts without the heads that may yet prove to be labels.
  [[nodiscard]] std::vector<std::string_view> without_labels() const;

  DeclaredNames declared_;
  Quota& quota_;
  bool all_names_;
  std::vector<std::unique_ptr<PastedText>> texts_;
  /// For each text, how many heads were dropped.
  std::vector<std::size_t> dropped_;
  Names names_;
  std::vector<std::string> warnings_;
};

}  // namespace truncres::text
