#include "input/result_operand.hpp"

#include <map>
#include <utility>

#include "api/problem.hpp"
#include "input/settings.hpp"
#include "json/scanner.hpp"

namespace truncres::api {
namespace {

[[noreturn]] void refuse_result(const std::string& cause) {
  throw Problem(problems::invalid_request, "this result " + cause);
}

/// Writes the polynomial of a reply as text.
class ResultReader {
 public:
  ResultReader(std::string_view reply, Quota& quota)
      : reply_(reply, quota), quota_(quota), memory_(quota) {}

  std::optional<ResultOperand> read() {
    if (reply_["characteristic"].empty() && reply_["modulus"].empty()) return std::nullopt;
    x_ = string(reply_["variable"]);
    y_ = string(reply_["eliminate"]);
    ResultOperand operand{{}, reply_["characteristic"], reply_["modulus"], unusual_names()};
    if (!reply_["at"].empty() && string(reply_["at"]) != "0")
      x_ = '(' + x_ + " - (" + string(reply_["at"]) + "))";
    const bool has_extension = !reply_["extension"].empty();
    append(has_extension ? "Mod(" : "");
    append_polynomial();
    if (has_extension) append(", " + string(reply_["extension"]) + ')');
    quota_.take(text_.size());
    operand.text = std::move(text_);
    return operand;
  }

 private:
  /// The members of a JSON object, with null as absent.
  class Object {
   public:
    Object(std::string_view value, Quota& quota) {
      constexpr std::size_t most_members = 64;
      JsonScanner json(value, quota);
      if (json.peek() != JsonType::object) refuse_value("an object", value);
      std::string buffer;
      for (bool more = json.enter('{'); more; more = json.next('}')) {
        const std::string key(text::excerpt(json.key(buffer)));
        if (!members_.emplace(key, json.skip_value()).second || members_.size() > most_members) {
          refuse_result("is no reply of truncres");
        }
      }
    }

    std::string_view operator[](const std::string& key) const {
      const auto found = members_.find(key);
      return found == members_.end() || found->second == "null" ? std::string_view()
                                                                : found->second;
    }

   private:
    std::map<std::string, std::string_view> members_;
  };

  std::string string(std::string_view value) const {
    if (!value.starts_with('"'))
      refuse_result("is no reply of truncres, which has text where this has " +
                    (value.empty() ? "nothing" : text::excerpt(value)));
    std::string buffer;
    return std::string(JsonScanner(value, quota_).string(buffer));
  }

  template <class Visit>
  void for_each_item(std::string_view list, Visit visit) const {
    if (!list.starts_with('[')) refuse_value("a list", list);
    JsonScanner json(list, quota_);
    std::size_t index = 0;
    for (bool more = json.enter('['); more; more = json.next(']'))
      visit(json.skip_value(), index++);
  }

  std::vector<std::string> unusual_names() const {
    std::vector<std::string> names;
    const auto add = [&](const std::string& name) {
      const std::string_view stem = std::string_view(name).substr(0, name.find('_'));
      const bool is_letter = stem.size() == text::letter_length(stem) && stem != "I";
      if (!is_letter && !text::is_greek_letter(stem))
        names.push_back(text::declared_name(name, quota_));
      text::check_parameter_count(names.size());
    };
    add(x_);
    if (reply_["coefficients"].empty()) add(y_);
    if (!reply_["parameters"].empty()) {
      for_each_item(reply_["parameters"],
                    [&](std::string_view name, std::size_t) { add(string(name)); });
    }
    return names;
  }

  void append(const std::string& piece) {
    memory_.add(2 * piece.size());
    text_ += piece;
  }

  void append_row(std::string_view row, std::size_t j) {
    for_each_item(row, [&](std::string_view coefficient, std::size_t i) {
      if (coefficient == "\"0\"") return;
      append(" + (" + string(coefficient) + ")*" + x_ + '^' + std::to_string(i));
      if (j > 0) append('*' + y_ + '^' + std::to_string(j));
    });
  }

  void append_polynomial() {
    if (!reply_["gcd"].empty()) return append(string(reply_["gcd"]));
    if (!reply_["factors"].empty()) {
      append('(' + string(reply_["unit"]) + ')');
      return for_each_item(reply_["factors"], [&](std::string_view item, std::size_t) {
        const Object power(item, quota_);
        append("*(" + string(power["factor"]) + ")^" +
               read_rational(power["exponent"], quota_).get_str());
      });
    }
    if (reply_["coefficients"].empty() && reply_["subresultants"].empty()) {
      refuse_result(
          "is no polynomial; give a resultant, a discriminant, a subresultant, factors or a gcd");
    }
    if (reply_["exact"] != "true")
      refuse_result("is truncated, so it is no polynomial; compute all its terms");
    append("0");
    if (!reply_["coefficients"].empty()) return append_row(reply_["coefficients"], 0);
    const std::vector<std::string_view> chain = read_items(reply_["subresultants"], 1, quota_);
    if (chain.size() != 1) refuse_result("must hold one subresultant; compute it with its index");
    for_each_item(Object(chain[0], quota_)["dense"],
                  [&](std::string_view row, std::size_t j) { append_row(row, j); });
  }

  const Object reply_;
  Quota& quota_;
  text::Reservation memory_;
  std::string x_;
  std::string y_;
  std::string text_;
};

}  // namespace

std::optional<ResultOperand> read_result_operand(std::string_view value, Quota& quota) {
  JsonScanner json(value, quota);
  if (!value.starts_with('{') || !json.enter('{')) return std::nullopt;
  std::string buffer;
  if (text::is_one_of(json.key(buffer), " dense terms ")) return std::nullopt;
  return ResultReader(value, quota).read();
}

}  // namespace truncres::api
