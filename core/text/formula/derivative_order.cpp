#include "text/formula/derivative_order.hpp"

#include <optional>
#include <truncres/error.hpp>

#include "text/formula/messages.hpp"

namespace truncres::text {
namespace {

class OrderReader {
 public:
  OrderReader(Lexer& lexer, Token& token) : lexer_(lexer), token_(token) {}

  std::vector<DerivativeOrder> read() {
    advance();
    if (token_.kind == TokenKind::number) {  // Magma puts the count first.
      const std::uint64_t count = take_count();
      expect(TokenKind::comma, "a comma and a name");
      return {{take_name(), count}};
    }
    do {
      token_.kind == TokenKind::open ? read_bracket() : read_item();
    } while (accept(TokenKind::comma));
    return std::move(orders_);
  }

 private:
  void read_bracket() {
    const bool is_list = token_.text == "[";
    advance();
    orders_.push_back({take_name()});
    may_count_ = true;
    if (is_list) {
      read_count_behind_dollar();
      while (accept(TokenKind::comma)) read_item();
    } else if (accept(TokenKind::comma)) {
      orders_.back().count = take_count();
    }
    may_count_ = false;
    expect(TokenKind::close, "a closing bracket");
  }

  void read_item() {
    if (token_.kind == TokenKind::number && may_count_) {
      orders_.back().count = take_count();
      return;
    }
    orders_.push_back({take_name()});
    may_count_ = true;
    read_count_behind_dollar();
  }

  /// Maple's $ is a gap by now.
  void read_count_behind_dollar() {
    if (token_.kind == TokenKind::number) orders_.back().count = take_count();
  }

  Token take_name() {
    const Token name = token_;
    expect(TokenKind::word, "the name to differentiate by");
    return name;
  }

  std::uint64_t take_count() {
    const auto count = token_.kind == TokenKind::number ? lexer_.numeral().word() : std::nullopt;
    if (!count) throw InvalidInput(explain_unexpected("the order of the derivative", token_));
    may_count_ = false;
    advance();
    return *count;
  }

  void advance() { token_ = lexer_.next(); }

  bool accept(TokenKind kind) {
    if (token_.kind != kind) return false;
    advance();
    return true;
  }

  void expect(TokenKind kind, const char* wanted) {
    if (!accept(kind)) throw InvalidInput(explain_unexpected(wanted, token_));
  }

  Lexer& lexer_;
  Token& token_;
  std::vector<DerivativeOrder> orders_;
  /// Whether the latest name has no count yet.
  bool may_count_ = false;
};

}  // namespace

std::vector<DerivativeOrder> read_derivative_orders(Lexer& lexer, Token& token) {
  return OrderReader(lexer, token).read();
}

}  // namespace truncres::text
