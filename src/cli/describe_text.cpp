#include <algorithm>
#include <array>

#include "cli/describe.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::cli {
namespace {

using Entry = ClassManual::Entry;
using Overload = ClassManual::Overload;
using Row = std::array<std::string, 4>;  // what a file writes, the types, remarks, and the doc

constexpr std::size_t page_width = 100;

bool is_setter(const Entry& method, const ClassManual& manual) {
  const auto is_property = [&](const Overload& form) {
    return std::any_of(manual.properties.begin(), manual.properties.end(), [&](const Entry& property) {
      const auto is_same = [&](const Overload& other) { return other.action == form.action; };
      return std::any_of(property.forms.begin(), property.forms.end(), is_same) && !is_plain_method(property);
    });
  };
  return std::all_of(method.forms.begin(), method.forms.end(), is_property);
}

bool is_getter(const Entry& method) {
  return std::all_of(method.forms.begin(), method.forms.end(), [](const Overload& form) {
    return form.action->function->is_const && form.action->function->arity == 0 &&
           form.action->function->result != nullptr;
  });
}

std::string remarks_on(const Overload& form, std::string remark = {}) {
  if (form.inherited_from.empty()) return remark;
  return remark.append(remark.empty() ? "from " : "; from ").append(form.inherited_from);
}

// The first paragraph. An overload that shares its doc does not repeat it.
std::string summary_of(const Overload& form) {
  const std::string& doc = form.action->routine->doc.text;
  return doc.substr(0, doc.find('\n'));
}

std::string meaning_of(const TypeNote& note) {
  const std::string values = join(note.values, ", ");
  switch (note.kind) {
    case TypeNote::Kind::enumeration:
      return values.empty() ? "an enum without registered names" : "one of: " + values;
    case TypeNote::Kind::flags:
      return "flags, joined with |: " + values;
    case TypeNote::Kind::converted:
      return "text, which its converter reads";
    case TypeNote::Kind::object:
      break;
  }
  return values.empty() ? "an object, but no registered class fits" : "an object of: " + values;
}

class Printer {
 public:
  explicit Printer(const TypeGuide& types) : types_(types) {}

  // A setter is listed only as a property, and a getter only as a member, though `call` takes both.
  void print(const Page& page) {
    print_head(page);
    const ClassManual& manual = page.manual;
    if (manual.product == nullptr) print_constructors(page);

    std::vector<Row> rows;
    for (const Entry& property : manual.properties) {
      if (is_plain_method(property) && manual.product == nullptr) continue;
      for (const Overload& form : property.forms) {
        const Type& type = *form.inputs[0].parameter.type;
        const char* remark = form.appends           ? "adds one"
                             : form.action->is_live ? "live"
                             : takes_list(type)     ? "a list"
                                                    : "";
        rows.push_back({"with " + property.name, types_.name_of(type), remarks_on(form, remark), summary_of(form)});
      }
    }
    print_table("Properties", rows);
    rows.clear();
    for (const Entry& method : manual.methods) {
      if (is_setter(method, manual) || is_getter(method)) continue;
      for (const Overload& form : method.forms) {
        rows.push_back({"call " + method.name, parameters(form.inputs), remarks_on(form), summary_of(form)});
      }
    }
    print_table("Methods", rows);
    rows.clear();
    for (const Entry& member : manual.members) {
      const Overload& form = member.forms[0];
      rows.push_back({"reference NAME." + member.name, types_.name_of(*form.action->function->result), remarks_on(form),
                      summary_of(form)});
    }
    print_table("Members", rows);
    if (!manual.left_out.empty()) text_ += "\n  Left out\n";
    for (const LeftOut& member : manual.left_out) {
      print_wrapped("    ", member.declaration, ", ");
      print_doc(member.reason);
    }

    if (page.example.empty()) return;
    text_ += "\n  To paste\n";
    for (const std::string_view line : split(trim(page.example), '\n')) print_line("    " + std::string(line));
  }

  void print(const std::vector<TypeNote>& notes) {
    if (notes.empty()) return;
    text_ += text_.empty() ? "Types\n" : "\nTypes\n";
    for (const TypeNote& note : notes) {
      print_line("  " + note.name);
      print_paragraph(meaning_of(note), 4);
    }
  }

  std::string finish() { return text_.empty() ? "No classes are registered.\n" : std::move(text_); }

 private:
  void print_head(const Page& page) {
    const std::string name = page.type->name();
    if (!text_.empty()) text_ += "\n\n";
    print_line(name);
    if (const std::string_view doc = trim(page.type->declaration()->doc.text); !doc.empty()) {
      for (const std::string_view line : split(doc, '\n')) print_paragraph(line, 2);
    }
    print_list("Also named: ", types_.other_names_of(*page.type));
    print_list("Bases: ", page.bases);
    if (page.type->is_thread_safe()) print_line("  It is thread-safe.");
    std::vector<std::string> fitting = types_.classes_that_fit(page.type->type());
    std::erase(fitting, name);
    if (page.example.empty()) print_line("  It has no constructor.");
    print_list(page.example.empty() ? "Classes that fit: " : "Other classes that fit: ", fitting);
    if (page.manual.product == nullptr) return;
    print_paragraph(
        fmt::format("Makes: {}, from 'with' items alone. Its own code judges {}.", types_.name_of(*page.manual.product),
                    page.manual.properties.empty() ? "them" : "those that are not listed"),
        2);
  }

  void print_constructors(const Page& page) {
    if (page.example.empty()) return;
    text_ += "\n  Constructors\n";
    const std::string start = "    " + page.type->name();
    const ClassManual& manual = page.manual;
    for (const Overload& form : manual.constructors) print_maker(start + "(", form);
    if (!manual.fields.empty() && !manual.constructors.empty()) {
      print_wrapped(start + "(", parameters(manual.fields) + "), each optional", ", ");
    }
    for (const Entry& factory : manual.factories) {
      const std::string call = fmt::format("{}::{}(", start, factory.name);
      for (const Overload& form : factory.forms) print_maker(call, form);
    }
  }

  void print_maker(const std::string& start, const Overload& form) {
    print_wrapped(start, parameters(form.inputs) + ")", ", ");
    print_doc(summary_of(form));
  }

  void print_doc(std::string_view text) {
    if (!text.empty()) print_paragraph(text, 8);
  }

  [[nodiscard]] std::string parameters(const std::vector<ClassManual::Input>& inputs) const {
    std::vector<std::string> parts;
    parts.reserve(inputs.size());
    for (const ClassManual::Input& input : inputs) {
      parts.push_back((input.name.empty() ? "" : input.name + ": ") + types_.name_of(*input.parameter.type));
    }
    return join(parts, ", ");
  }

  void print_table(std::string_view heading, const std::vector<Row>& rows) {
    if (rows.empty()) return;
    text_ += fmt::format("\n  {}\n", heading);
    std::array<std::size_t, 2> widths{};
    for (const Row& row : rows) {
      widths[0] = std::max(widths[0], display_width(row[0]));
      if (!row[2].empty()) widths[1] = std::max(widths[1], display_width(row[1]));
    }
    const auto padded = [](const std::string& cell, std::size_t width) {
      return cell + std::string(width - std::min(width, display_width(cell)) + 2, ' ');
    };
    for (const Row& row : rows) {
      std::string line = "    " + padded(row[0], widths[0]);
      if (!row[2].empty()) {
        print_line(fmt::format("{}{}({})", line, widths[1] > 0 ? padded(row[1], widths[1]) : "", row[2]));
      } else {
        print_wrapped(std::move(line), row[1], ", ");
      }
      print_doc(row[3]);
    }
  }

  void print_list(const std::string& heading, const std::vector<std::string>& items) {
    if (!items.empty()) print_wrapped("  " + heading, join(items, ", "), ", ");
  }

  void print_paragraph(std::string_view text, std::size_t indent) {
    print_wrapped(std::string(indent, ' '), text, " ");
  }

  // Breaks lines after a `separator`, and indents them as far as `line` reaches.
  void print_wrapped(std::string line, std::string_view text, std::string_view separator) {
    const std::size_t indent = display_width(line);
    for (bool is_first = true; !text.empty(); is_first = false) {
      const std::string_view piece = text.substr(0, std::min(text.find(separator), text.size()) + separator.size());
      if (!is_first && display_width(line) + display_width(trim(piece)) > page_width) {
        print_line(std::exchange(line, std::string(indent, ' ')));
      }
      line += piece;
      text.remove_prefix(piece.size());
    }
    print_line(line);
  }

  void print_line(std::string_view line) {
    text_ += printable(line.substr(0, line.find_last_not_of(" \r") + 1)) + '\n';
  }

  const TypeGuide& types_;
  std::string text_;
};

}  // namespace

std::string to_text(const Description& description, const TypeGuide& types) {
  Printer printer(types);
  for (const Page& page : description.pages) printer.print(page);
  printer.print(description.notes);
  return printer.finish();
}

}  // namespace bootstrap::detail::cli
