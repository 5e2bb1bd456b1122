#include "formats/boot/write.hpp"

#include "formats/boot/words.hpp"
#include "formats/boot/write_tokens.hpp"
#include "formats/outline.hpp"
#include "support/format.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace bootstrap::detail::boot {
namespace {

using Lead = Spot::Lead;
using Next = Spot::Next;
using NameTest = bool (*)(std::string_view);

bool is_bare_label(std::string_view name) { return shape_of(name) != NameShape::other; }

bool is_bare_loop_name(std::string_view name) { return name != "in" && is_bare_object_name(name); }

class Writer {
 public:
  explicit Writer(const CommandList& list) : list_(list), outline_(list) {}

  std::string write(Report& report) {
    statements(outline_.statements(), nullptr);
    if (!out_.empty()) out_ += '\n';
    for (Fault& fault : faults_) report.add(std::move(fault));
    return std::move(out_);
  }

 private:
  // `closer` is the branch that follows them, if any.
  void statements(std::span<const Outline::Statement> all, const Outline::Statement* closer) {
    bool wants_gap = false;
    for (const Outline::Statement& each : all) {
      const bool is_paragraph = depth_ == 0 && outline_.is_paragraph(each);
      if (!out_.empty() && (wants_gap || is_paragraph)) out_ += '\n';
      if (!out_.empty()) new_line();
      wants_gap = is_paragraph;
      statement(each, &each != &all.back() ? &each + 1 : closer);
    }
  }

  // Only some statements end a value such as `env` that stands before them.
  static Spot spot_before(const Outline::Statement* next, Lead lead) {
    const Command::Op op = next != nullptr ? next->command->op : Command::Op::construct;
    const bool ends_value = op == Command::Op::construct || op == Command::Op::let || op == Command::Op::import;
    return {Site::statement, lead, ends_value ? Next::end : Next::statement_word};
  }

  void statement(const Outline::Statement& statement, const Outline::Statement* next) {
    const Command& command = *statement.command;
    switch (command.op) {
      case Command::Op::construct:
      case Command::Op::extend:
        return object(outline_.object(command), false);
      case Command::Op::let:
      case Command::Op::takes:
        out_.append(keyword_of(command.op)) += ' ';
        name(list_.symbols[command.name], command.span, is_bare_object_name);
        if (statement.value == nullptr) return;
        out_ += command.op == Command::Op::let ? " " : " or ";
        return value(*statement.value, spot_before(next, command.op == Command::Op::let ? Lead::let : Lead::name));
      case Command::Op::import:
        out_ += "import ";
        return value(*statement.value, spot_before(next, Lead::other));
      case Command::Op::autowire:
      case Command::Op::barrier:
        out_ += keyword_of(statement.command->op);
        return;
      case Command::Op::define:
      case Command::Op::loop:
      case Command::Op::branch:
        return block(statement);
      case Command::Op::with:
      case Command::Op::call:
      case Command::Op::finally:
      case Command::Op::needs:
      case Command::Op::bind:
      case Command::Op::fallback:
      case Command::Op::next_branch:
      case Command::Op::last_branch:
      case Command::Op::end:
        return;  // parts of another statement
    }
  }

  void block(const Outline::Statement& first) {
    descend(first.command->span);
    for (std::size_t i = 0; i <= first.branches.size(); ++i) {
      const Outline::Statement& part = i == 0 ? first : first.branches[i - 1];
      const Outline::Statement* const closer = i < first.branches.size() ? &first.branches[i] : nullptr;
      header(part, part.body.empty() ? closer : part.body.data());
      ++indentation_;
      statements(part.body, closer);
      --indentation_;
      new_line();
    }
    out_ += "end";
    --depth_;
  }

  void header(const Outline::Statement& part, const Outline::Statement* next) {
    const Command& command = *part.command;
    out_ += keyword_of(command.op);
    if (command.op == Command::Op::define) {
      out_ += ' ';
      name(list_.symbols[command.name], command.span, is_bare_class_name);
    }
    if (part.value == nullptr) return;
    for (const Value& loop_name : std::span(list_.values_of(command).data(), part.value)) {
      out_ += ' ';
      name(list_.symbols[loop_name.index], loop_name.span, is_bare_loop_name);
    }
    out_ += command.op == Command::Op::loop ? " in " : " ";
    Spot spot = spot_before(next, Lead::other);
    spot.is_in_header = true;
    value(*part.value, spot);
  }

  void object(const Outline::Object& object, bool is_in_brackets) {
    descend(object.type->span);
    out_ += object.type->op == Command::Op::extend ? "extend "
            : object.target != nullptr             ? "configure reference "
                                                   : "configure ";
    if (object.target != nullptr) {
      path(*object.target);
    } else {
      name(list_.symbols[object.type->name], object.type->span, is_bare_class_name);
    }
    if (object.name != nullptr) {
      out_ += ' ';
      name(list_.symbols[object.name->name], object.name->span, is_bare_object_name);
    } else if (object.computed_name != nullptr) {
      out_ += ' ';
      value(*object.computed_name, {});
    }
    ++indentation_;
    for (const Outline::Item& each : object.items) item(each, is_in_brackets);
    --indentation_;
    object.items.empty() ? void(out_ += ' ') : new_line();
    out_ += "end";
    --depth_;
  }

  void item(const Outline::Item& item, bool is_in_brackets) {
    new_line();
    out_ += keyword_of(item.op);
    Spot spot{Site::item, Lead::construct, Next::end, is_in_brackets};
    if (item.op != Command::Op::construct) {
      out_ += ' ';
      name(list_.symbols[item.command->name], item.command->span, is_bare_member_name);
      spot.lead = item.op == Command::Op::with ? Lead::name : Lead::argument;
    }
    for (std::size_t i = 0; i < item.values.size(); ++i) {
      spot.next = i + 1 < item.values.size() ? as_next(item.values[i + 1]) : Next::end;
      if (item.values[i].kind != Value::Kind::path) out_ += ' ';
      value(item.values[i], spot);
    }
  }

  [[nodiscard]] Next as_next(const Value& value) const {
    if (value.kind == Value::Kind::quoted) return Next::string;
    if (value.kind == Value::Kind::word && list_.text_of(value) == "or") return Next::word_or;
    const bool is_named = value.kind == Value::Kind::named;
    return is_named && !is_bare_label(list_.symbols[list_.items_of(value)[0].index]) ? Next::quoted_label : Next::other;
  }

  void value(const Value& value, Spot spot) {
    switch (value.kind) {
      case Value::Kind::word:
        return word(value, spot);
      case Value::Kind::quoted:
        out_ += string_literal(list_.text_of(value),
                               out_.size() == after_escaped_ + 1 ? StringStyle::escaped : StringStyle::one_line);
        return;
      case Value::Kind::object:
        object(outline_.object(value), spot.is_in_brackets);
        // `end:` would be one word.
        if (spot.site == Site::key) out_ += ' ';
        return;
      case Value::Kind::reference:
      case Value::Kind::member:
      case Value::Kind::all:
        out_ += "reference ";
        return path(value, spot.next == Next::string);
      case Value::Kind::path:
        members(list_.items_of(value).first(value.size - 1));
        out_ += ' ';
        return this->value(list_.items_of(value).back(), spot);
      case Value::Kind::list:
      case Value::Kind::map:
        return collection(value, spot);
      case Value::Kind::env:
        return environment_value(value, spot);
      case Value::Kind::text:
      case Value::Kind::eval:
        out_ += value.kind == Value::Kind::text ? "text " : "eval ";
        out_ += string_literal(list_.text_of(list_.items_of(value)[0]), StringStyle::code);
        return;
      case Value::Kind::named:
        return named_argument(list_.items_of(value), spot);
      case Value::Kind::textless:
      case Value::Kind::setting:
      case Value::Kind::preset:
      case Value::Kind::joined:
      case Value::Kind::typed:
      case Value::Kind::distinct:
      case Value::Kind::invalid:
        refuse(value.span, "this value cannot be written in a .boot file");
    }
  }

  void word(const Value& value, const Spot& spot) {
    const std::string_view text = list_.text_of(value);
    if (const std::string_view obstacle = obstacle_to_word(text, spot); !obstacle.empty()) {
      refuse(value.span, fmt::format("{} cannot be a bare word here in a .boot file, as {}", quote(text), obstacle))
          .note("make it a string, which differs only in the overload that it prefers");
    }
    out_ += text;
    if (text == "escaped" && spot.next == Next::string) after_escaped_ = out_.size();
  }

  void named_argument(std::span<const Value> parts, Spot spot) {
    name(list_.symbols[parts[0].index], parts[0].span, is_bare_label);
    out_ += ": ";
    spot.lead = Lead::label;
    value(parts[1], spot);
  }

  // What follows `reference` or `extend`.
  void path(const Value& whole, bool string_follows = false) {
    const std::span<const Value> parts = whole.has_items() ? list_.items_of(whole) : std::span(&whole, 1);
    if (parts[0].kind == Value::Kind::text) {
      value(parts[0], {});
    } else if (const std::string_view text = list_.symbols[parts[0].index]; whole.kind == Value::Kind::all) {
      out_ += "all<";
      name(text, whole.span, is_bare_class_name);
      out_ += '>';
    } else if (text == "text" && string_follows) {
      out_ += quoted(text);
    } else {
      name(text, parts[0].span, is_bare_object_name);
    }
    members(parts.subspan(1));
  }

  void members(std::span<const Value> parts) {
    for (const Value& part : parts) {
      out_ += '.';
      name(list_.symbols[part.index], part.span, is_bare_label);
    }
  }

  void environment_value(const Value& env, Spot spot) {
    const std::span<const Value> parts = list_.items_of(env);
    descend(env.span);
    out_ += "env ";
    name(list_.text_of(parts[0]), env.span, is_bare_object_name);
    if (parts.size() > 1) {
      if (outline_.first_object(parts) != nullptr) {
        refuse(parts[1].span, "the default of 'env' cannot define an object in a .boot file")
            .note("define the object before, and refer to it");
      }
      out_ += " or ";
      spot.lead = Lead::name;
      value(parts[1], spot);
    } else if (spot.next == Next::word_or) {
      refuse(env.span, "the bare word 'or' cannot follow an 'env' without a default in a .boot file")
          .note("make that word a string");
    }
    --depth_;
  }

  void collection(const Value& value, const Spot& spot) {
    descend(value.span);
    const std::size_t start = out_.size();
    const std::size_t fault_count = faults_.size();
    std::size_t room = line_width;
    bool is_written = false;
    if (is_on_one_line_ || value.size == 0 || may_fit(value, room)) {
      const bool is_inner = std::exchange(is_on_one_line_, true);
      entries(value, spot, value.kind == Value::Kind::map && value.size > 0);
      if (spot.site < Site::element && reads_as_word(std::string_view(out_).substr(start))) {
        take_back(start, fault_count);
        entries(value, spot, true);
      }
      is_on_one_line_ = is_inner;
      is_written = is_inner || value.size == 0 || ends_on_its_line(out_, start);
    }
    if (!is_written) {
      take_back(start, fault_count);
      entries(value, spot, true);
    }
    --depth_;
  }

  // `is_padded` puts a blank or a line break inside each bracket.
  void entries(const Value& collection, const Spot& spot, bool is_padded) {
    const bool is_list = collection.kind == Value::Kind::list;
    const std::span<const Value> items = list_.items_of(collection);
    const auto gap = [&] { is_on_one_line_ ? void(out_ += ' ') : new_line(); };
    // In `[ end`, the keyword would make a bare word of the bracket.
    const bool hugs_first = is_padded && is_list && spot.site == Site::item && !items.empty() &&
                            items[0].kind == Value::Kind::word && is_item_keyword(keyword_of(list_.text_of(items[0])));
    out_ += is_list ? '[' : '{';
    ++indentation_;
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (i > 0) out_ += hugs_first && i == 1 ? " ," : ",";
      if (i > 0 || (is_padded && !hugs_first)) gap();
      if (!is_list) {
        value(items[i++], {Site::key, Lead::other, Next::end, true});
        out_ += ": ";
      }
      value(items[i], {Site::element, is_list ? Lead::other : Lead::name, Next::end, true});
    }
    --indentation_;
    if (is_padded) gap();
    out_ += is_list ? ']' : '}';
  }

  // False if it holds an object, or is surely too long. It looks at no more than a line's worth of values.
  bool may_fit(const Value& value, std::size_t& room) const {
    if (value.kind == Value::Kind::object || room == 0) return false;
    --room;
    if (!value.has_items()) return true;
    for (const Value& item : list_.items_of(value)) {
      if (!may_fit(item, room)) return false;
    }
    return true;
  }

  void take_back(std::size_t size, std::size_t fault_count) {
    out_.resize(size);
    faults_.resize(fault_count);
  }

  void name(std::string_view text, Span span, NameTest is_bare) {
    if (!is_quotable(text)) {
      refuse(span,
             fmt::format("the name {} cannot be written in a .boot file, as it holds a control character", quote(text)))
          .note("rename it, or convert to XML");
    }
    is_bare(text) ? out_ += text : out_ += quoted(text);
  }

  void new_line() {
    out_ += '\n';
    out_.append(indentation_width * indentation_, ' ');
  }

  void descend(Span span) {
    if (++depth_ != limits::nesting + 1) return;
    refuse(span, fmt::format("in a .boot file, this would be nested past the limit of {} levels", limits::nesting))
        .note("give an inner value a name, and refer to it");
  }

  Fault& refuse(Span span, std::string message) {
    return faults_.emplace_back(Code::unsupported, list_.place_of(span), std::move(message));
  }

  const CommandList& list_;
  Outline outline_;
  std::string out_;
  std::vector<Fault> faults_;
  std::size_t indentation_ = 0;
  std::size_t depth_ = 0;
  std::size_t after_escaped_ = 0;  // where the latest bare `escaped` before a string ends
  bool is_on_one_line_ = false;
};

}  // namespace

std::string write(const CommandList& list, Report& report) { return Writer(list).write(report); }

}  // namespace bootstrap::detail::boot
