// The members that a request may have. Reading, the flags and their help all follow this table.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>

namespace truncres::api {

enum class Member {
  p,
  q,
  k,
  at,
  point,
  index,
  over,
  digits,
  box,
  orbits,
  projective,
  embedding,
  characteristic,
  extension,
  modulus,
  parameters,
  variables,
  eliminate,
  variable,
  syntax,
  timeout,
  operation
};

/// What a front end must know to write a member's value.
enum class Shape { polynomial, single, names, coordinates, intervals, truth };

struct MemberInfo {
  Member member;
  std::string_view name;
  Shape shape;
  /// On the command line: its names, and what --help calls its value.
  std::string_view flag;
  std::string_view value_name;
  std::string_view help;
};

/// In the order of Member.
inline constexpr auto all_members = std::to_array<MemberInfo>({
    {Member::p, "P", Shape::polynomial, "P", "",
     "A polynomial, @FILE to read one, or - for standard input"},
    {Member::q, "Q", Shape::polynomial, "Q", "", "Likewise, unless the file of P holds both"},
    {Member::k, "k", Shape::single, "-k", "N", "Number of terms (default: all of them)"},
    {Member::at, "at", Shape::single, "--at", "A", "Expand in powers of (x - A) (default: 0)"},
    {Member::point, "point", Shape::coordinates, "--point", "X,Y",
     "The point of the multiplicity, such as 1,2 or y=2,z=1 (default: 0,0)"},
    {Member::index, "index", Shape::single, "--index", "J",
     "Only the subresultant S_J (default: all of them)"},
    {Member::over, "over", Shape::single, "--over", "KIND",
     "The points to list: complex, real or field (default: complex, or field with -p)"},
    {Member::digits, "digits", Shape::single, "--digits", "N", "Of each coordinate (default: 17)"},
    {Member::box, "box", Shape::intervals, "--box", "X0,X1,Y0,Y1",
     "Only the real points inside; an end may be inf or -inf"},
    {Member::orbits, "orbits", Shape::truth, "--orbits", "", "Also describe all solutions exactly"},
    {Member::projective, "projective", Shape::truth, "--projective", "",
     "Also the points at infinity"},
    {Member::embedding, "embedding", Shape::single, "--embedding", "Z",
     "A number near the root that the generator stands for, such as -1.4 or 1+2*I"},
    {Member::characteristic, "characteristic", Shape::single, "-p,--characteristic", "PRIME",
     "A prime, such as 65537 or '2^61-1' (default: 0, the rationals)"},
    {Member::extension, "extension", Shape::single, "--extension", "POLY",
     "Adjoin a root of an irreducible polynomial, such as 'a^2-2'"},
    {Member::modulus, "modulus", Shape::single, "--modulus", "N",
     "Compute modulo any N from 2, in place of -p"},
    {Member::parameters, "parameters", Shape::names, "--parameters", "NAMES",
     "Names that coefficients may hold, such as a,b"},
    {Member::variables, "variables", Shape::names, "--variables", "NAMES",
     "The names that play x and y, such as t,s"},
    {Member::eliminate, "eliminate", Shape::single, "--eliminate", "NAME",
     "The name that plays y, and is eliminated (default: y)"},
    {Member::variable, "variable", Shape::single, "--variable", "NAME",
     "The name that plays x (default: the other one)"},
    {Member::syntax, "syntax", Shape::single, "--syntax", "NAME",
     "'singular' reads x2y3 as x^2*y^3"},
    {Member::timeout, "timeout", Shape::single, "--timeout", "SECONDS", "Give up after this long"},
    {Member::operation, "operation", Shape::single, "--operation", "NAME",
     "The operation to estimate"},
});

[[nodiscard]] constexpr const MemberInfo& info_of(Member member) {
  return all_members[static_cast<std::size_t>(member)];
}

[[nodiscard]] constexpr std::optional<Member> find_member(std::string_view name) {
  for (const MemberInfo& info : all_members) {
    if (info.name == name) return info.member;
  }
  return std::nullopt;
}

/// The member that a JSON pointer leads into.
[[nodiscard]] constexpr std::optional<Member> member_at(std::string_view pointer) {
  if (pointer.empty()) return std::nullopt;
  return find_member(pointer.substr(1, pointer.find('/', 1) - 1));
}

class MemberSet {
 public:
  constexpr MemberSet(std::initializer_list<Member> list = {}) {
    for (const Member member : list) bits_ |= bit(member);
  }
  [[nodiscard]] constexpr bool has(Member member) const { return (bits_ & bit(member)) != 0; }

 private:
  static constexpr std::uint64_t bit(Member member) {
    return std::uint64_t{1} << static_cast<unsigned>(member);
  }

  std::uint64_t bits_ = 0;
};

}  // namespace truncres::api
