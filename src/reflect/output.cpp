#include "reflect/output.hpp"

#include <algorithm>

#include "reflect/statements.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::reflect {
namespace {

constexpr const char* banner = "// Written by bootstrap-reflect. Changes are lost when it runs again.";

// So many take a compiler some ten seconds, of which the headers that each file reads again are a small share.
constexpr std::size_t statements_per_part = 600;

// The output uses all that the headers have, as they declare it.
constexpr std::string_view pragmas = R"(#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wdeprecated"
#pragma GCC diagnostic ignored "-Wdeprecated-copy"
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#pragma GCC diagnostic ignored "-Wignored-attributes"
#pragma GCC diagnostic ignored "-Wignored-qualifiers")";

std::string identifier_for(std::string_view name) {
  std::string result;
  for (const char c : name) {
    if (is_letter(c) || is_digit(c)) {
      result += c;
    } else if (!result.empty() && !result.ends_with('_')) {
      result += '_';
    }
  }
  return result.ends_with('_') ? result.substr(0, result.size() - 1) : result;
}

void append(Listing& lines, std::string_view text) {
  for (const std::string_view line : split(text, '\n')) lines.push_back({std::string(line)});
}

std::size_t weight_of(const Class& type) {
  std::size_t weight = 1;
  for (const Member& member : type.members) {
    for (const Form& form : member.forms) weight += form.is_taken() ? 1U : 0U;
  }
  return type.reason.empty() ? weight : 0;
}

// A macro's name for the type. It is one to one, so that two types never share a guard.
std::string guard_for(std::string_view type) {
  std::string name = "BOOTSTRAP_DETAIL_MOVE_ONLY_";
  for (const char c : replace_all(type, "::", ":")) {
    name += is_letter(c) || is_digit(c) ? std::string(1, c) : fmt::format("_{:x}", static_cast<unsigned char>(c));
  }
  return name;
}

}  // namespace

std::string includes_of(const std::vector<Header>& headers) {
  std::string text = "#include <bootstrap/detail/generated.hpp>\n\n";
  for (const Header& header : headers) text += fmt::format("#include {}\n", header.include);
  return text;
}

Output::Output(Model& model, std::string function, std::vector<Header> headers, std::size_t most_parts)
    : model_(model), function_(std::move(function)), headers_(std::move(headers)) {
  std::size_t total = 1;
  for (const Class& type : model.classes) total += weight_of(type);
  const std::size_t needed = (total + statements_per_part - 1) / statements_per_part;
  parts_.resize(most_parts > 0 ? std::min(needed, most_parts) : needed);
  std::size_t before = 0;
  for (Class& type : model.classes) {
    parts_[(before + weight_of(type) / 2) * parts_.size() / total].push_back(&type);
    before += weight_of(type);
  }
}

std::string Output::file_name(std::size_t part) const {
  return part == 0 ? function_ + ".cpp" : fmt::format("{}_{}.cpp", function_, part + 1);
}

std::string Output::header() const {
  std::string text = fmt::format("{}\n#pragma once\n\n{}", banner,
                                 includes_of(model_.move_only.empty() ? std::vector<Header>() : headers_));
  if (!model_.move_only.empty())
    text += "\n// These declare a copy that does not compile. Another generated header may say so too.\n";
  for (const std::string& type : model_.move_only) {
    text += fmt::format("#ifndef {0}\n#define {0}\n{1}\n#endif\n\n", guard_for(type), move_only_trait(type));
  }
  return text + fmt::format("void {}(bootstrap::Registry& registry);\n", function_);
}

void Output::add_enums(Listing& lines) const {
  for (Enum& type : model_.enums) {
    if (!type.enumerators.empty()) lines.push_back(statement_of(type));
  }
  for (const std::string& type : model_.string_likes) {
    lines.push_back({fmt::format("  {}::add_string_like<{}>(registry);", support_class, type),
                     [&model = model_, type](const std::string&) { model.string_likes.erase(type); }});
  }
}

Listing Output::source(std::size_t part) const {
  Listing lines{{banner}};
  if (part >= parts_.size()) return lines;
  append(lines, fmt::format("{}\n\n#include \"{}.hpp\"\n\n{}", pragmas, function_, includes_of(headers_)));
  append(lines, fmt::format("namespace {}_parts {{\nnamespace {{", function_));
  std::map<std::string, std::size_t> uses;
  Listing calls;
  for (Class* type : parts_[part]) {
    if (!type->reason.empty()) continue;
    std::string name = "class_" + identifier_for(type->names[0]);
    if (const std::size_t use = ++uses[name]; use > 1) name = fmt::format("again{}_{}", use, name);
    append(lines, fmt::format("\nvoid {}(bootstrap::Registry& registry) {{", name));
    const Listing statements = statements_of(*type);
    lines.insert(lines.end(), statements.begin(), statements.end());
    lines.push_back({"}"});
    calls.push_back({fmt::format("  {}(registry);", name)});
  }
  if (part == 0) add_enums(calls);
  append(lines, fmt::format("\n}}  // namespace\n\nvoid add_part_{0}(bootstrap::Registry& registry);\n"
                            "void add_part_{0}([[maybe_unused]] bootstrap::Registry& registry) {{",
                            part + 1));
  lines.insert(lines.end(), calls.begin(), calls.end());
  append(lines, fmt::format("}}\n\n}}  // namespace {}_parts", function_));
  return lines;
}

Listing Output::entry_point() const {
  Listing lines;
  if (parts_.size() > 1) {
    append(lines, fmt::format("\nnamespace {}_parts {{", function_));
    for (std::size_t part = 1; part < parts_.size(); ++part)
      append(lines, fmt::format("void add_part_{}(bootstrap::Registry& registry);", part + 1));
    append(lines, fmt::format("}}  // namespace {}_parts", function_));
  }
  append(lines, fmt::format("\nvoid {}(bootstrap::Registry& registry) {{", function_));
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    append(lines, fmt::format("  {}::add_all(registry, &{}_parts::add_part_{});", support_class, function_, part + 1));
  }
  std::map<std::string, std::string> left_out = model_.left_out;
  for (const Class& type : model_.classes) {
    for (const std::string& name : type.reason.empty() ? std::vector<std::string>() : type.names)
      left_out[name] = type.reason;
  }
  for (const auto& [name, reason] : left_out) {
    append(lines,
           fmt::format("  {}::leave_out(registry, {}, {});", support_class, literal_of(name), literal_of(reason)));
  }
  append(lines, "}");
  return lines;
}

}  // namespace bootstrap::detail::reflect
