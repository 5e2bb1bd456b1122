#include "catalog/spelling.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <vector>

#include "erasure/identity.hpp"
#include "platform/rtti.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail {
namespace {

using Rewrite = std::pair<std::string_view, std::string_view>;

constexpr std::array<std::string_view, 6> hidden_scopes{
    "(anonymous namespace)::", "__cxx11::", "__1::", "__fs::", "_V2::", "[abi:cxx11]"};

constexpr std::array<std::string_view, 7> default_arguments{
    "std::allocator<", "std::char_traits<",    "std::less<",        "std::hash<",
    "std::equal_to<",  "std::default_delete<", "std::regex_traits<"};

constexpr bool long_is_64_bits = sizeof(long) == sizeof(std::int64_t);

constexpr std::array<Rewrite, 15> usual_names{{
    {"std::basic_string<char>", "std::string"},
    {"std::basic_string<wchar_t>", "std::wstring"},
    {"std::basic_string<char8_t>", "std::u8string"},
    {"std::basic_string<char16_t>", "std::u16string"},
    {"std::basic_string<char32_t>", "std::u32string"},
    {"std::basic_string_view<wchar_t>", "std::wstring_view"},
    {"std::basic_regex<char>", "std::regex"},
    {"std::basic_regex<wchar_t>", "std::wregex"},
    {"std::basic_string_view<char>", "std::string_view"},
    {"signed char", "std::int8_t"},
    {"unsigned char", "std::uint8_t"},
    {"short", "std::int16_t"},
    {"unsigned short", "std::uint16_t"},
    {long_is_64_bits ? "long" : "long long", "std::int64_t"},
    {long_is_64_bits ? "unsigned long" : "unsigned long long", "std::uint64_t"},
}};

// Each standard library has its own integers and periods for these.
constexpr std::array<std::pair<const std::type_info*, std::string_view>, 8> chrono_names{{
    {&typeid(std::chrono::nanoseconds), "std::chrono::nanoseconds"},
    {&typeid(std::chrono::microseconds), "std::chrono::microseconds"},
    {&typeid(std::chrono::milliseconds), "std::chrono::milliseconds"},
    {&typeid(std::chrono::seconds), "std::chrono::seconds"},
    {&typeid(std::chrono::minutes), "std::chrono::minutes"},
    {&typeid(std::chrono::hours), "std::chrono::hours"},
    {&typeid(std::chrono::days), "std::chrono::days"},
    {&typeid(std::chrono::system_clock::time_point), "std::chrono::system_clock::time_point"},
}};

std::string without_hidden_scopes(std::string name) {
  for (const std::string_view scope : hidden_scopes) {
    if (contains(name, scope)) name = replace_all(name, scope, "");
  }
  return name;
}

// The offset of the first of `wanted` that no bracket encloses, or the size.
std::size_t find_outside_brackets(std::string_view text, char wanted) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (depth == 0 && text[at] == wanted) return at;
    if (text[at] == '<' || text[at] == '(') ++depth;
    if (text[at] == '>' || text[at] == ')') --depth;
  }
  return text.size();
}

bool is_default_argument(std::string_view argument) {
  return argument == std::to_string(std::dynamic_extent) ||
         std::any_of(default_arguments.begin(), default_arguments.end(),
                     [&](std::string_view start) { return argument.starts_with(start); });
}

std::string tidied(std::string_view name);
std::vector<std::string> tidied_list(std::string_view list);

std::string with_tidied_arguments(std::string_view name) {
  std::string result;
  for (std::size_t open = name.find('<'); open != std::string_view::npos; open = name.find('<')) {
    result += name.substr(0, open + 1);
    name.remove_prefix(open + 1);
    const std::string_view inside = name.substr(0, find_outside_brackets(name, '>'));
    name.remove_prefix(inside.size());
    std::vector<std::string> arguments = tidied_list(inside);
    while (arguments.size() > 1 && is_default_argument(arguments.back())) arguments.pop_back();
    result += join(arguments, ", ");
  }
  return result.append(name);
}

std::vector<std::string> tidied_list(std::string_view list) {
  std::vector<std::string> names;
  while (!list.empty()) {
    const std::size_t comma = find_outside_brackets(list, ',');
    names.push_back(tidied(trim(list.substr(0, comma))));
    list.remove_prefix(std::min(comma + 1, list.size()));
  }
  return names;
}

std::string tidied(std::string_view name) {
  // The type of a function: "void (int, char)".
  if (const std::size_t open = find_outside_brackets(name, '(');
      open > 0 && open < name.size() && name[open - 1] == ' ' &&
      open + 1 + find_outside_brackets(name.substr(open + 1), ')') == name.size() - 1) {
    return tidied(name.substr(0, open - 1)) + "(" +
           join(tidied_list(name.substr(open + 1, name.size() - open - 2)), ", ") + ")";
  }
  if (name.ends_with('*') || name.ends_with('&')) return tidied(name.substr(0, name.size() - 1)) + name.back();
  if (name.ends_with(" const")) return "const " + tidied(name.substr(0, name.size() - 6));
  if (!name.empty() && is_digit(name[0])) return std::string(name.substr(0, name.find_first_of("ul")));
  for (const auto& [type, usual] : chrono_names) {
    if (name.starts_with("std::chrono::") && name == without_hidden_scopes(platform::demangled(*type)))
      return std::string(usual);
  }
  std::string result = with_tidied_arguments(name);
  for (const auto& [compilers, usual] : usual_names) {
    if (result == compilers) return std::string(usual);
  }
  return result;
}

// MSVC writes `spelling<void __cdecl Server::start(int) const>(void)`, and the name ends before those parameters.
std::string_view without_signature(std::string_view spelling) {
  constexpr std::string_view end = ">(void)";
  if (!spelling.ends_with(end)) return spelling;
  spelling = trim(spelling.substr(0, spelling.size() - end.size()));
  const std::string_view argument = spelling.substr(spelling.find('<'));
  if (!contains(argument, "__cdecl") && !contains(argument, "__thiscall")) return spelling;
  spelling = spelling.substr(0, spelling.rfind(')') + 1);
  for (int depth = 0; !spelling.empty() && (depth > 0 || spelling.back() == ')');) {
    depth += spelling.back() == ')' ? 1 : spelling.back() == '(' ? -1 : 0;
    spelling.remove_suffix(1);
    if (depth == 0) break;
  }
  return spelling;
}

}  // namespace

std::string spelled(const Type& type) {
  std::string name = platform::demangled(*type.id);
  if (type.form == Form::declared) name.pop_back();
  return tidied(without_hidden_scopes(std::move(name)));
}

std::string spelled(Parameter parameter) {
  std::string name = spelled(*parameter.type);
  if (parameter.passing == Passing::by_value) return name;
  if (parameter.passing == Passing::const_reference)
    return name.ends_with('*') ? name + " const&" : "const " + name + "&";
  return name + (parameter.passing == Passing::reference ? "&" : "&&");
}

std::string name_in_spelling(std::string_view spelling) {
  const std::string text =
      replace_all(replace_all(without_signature(spelling), "[abi:cxx11]", ""), "operator ()", call_operator);
  if (contains(text.substr(text.rfind("::") + 1), ":operator()")) return std::string(call_operator);
  std::string_view rest = std::string_view(text).substr(0, text.find_last_not_of("]})") + 1);
  for (int depth = 0; !rest.empty() && (depth > 0 || rest.back() == '>'); rest.remove_suffix(1)) {
    depth += rest.back() == '>' ? 1 : rest.back() == '<' ? -1 : 0;
  }
  std::size_t start = rest.size();
  const auto in_name = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '$' || byte_of(c) > 0x7F; };
  while (start > 0 && in_name(rest[start - 1])) --start;
  const std::string_view name = rest.substr(start);
  return name.empty() || is_digit(name[0]) ? std::string() : normalized(name);
}

}  // namespace bootstrap::detail
