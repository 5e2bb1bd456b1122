// What every file format is parsed into.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "erasure/arena.hpp"
#include "program/dialect.hpp"
#include "source/environment.hpp"
#include "source/report.hpp"
#include "source/source.hpp"
#include "support/symbols.hpp"

namespace bootstrap::detail {

struct Value {
  enum class Kind : std::uint8_t {
    word,       // bare text
    quoted,     // text that was written as a string
    textless,   // a word that no string parameter takes
    object,     // the nested object whose `construct` is number `index` in the list
    reference,  // to the name `index`
    member,     // items: a reference or a `text` for a name, then the name of each member as a reference
    list,       // items
    map,        // items: key, value, key, value
    env,        // items: the variable's name, then its default if it has one
    text,       // items: a template
    eval,       // items: an expression
    setting,    // items: a key, then any default and a word for where that stands; an override, else the key's variable
    preset,     // the same without the variable
    joined,     // items: pieces of text, which give a quoted one; a null gives none, and alone it stays null
    typed,      // items: the name of a Declared type, textless if no string parameter takes it, then the value
    distinct,   // items: a list that drops repeats, or a map in which the last value of a key counts
    all,        // items: a class's name as a reference
    path,       // items: the further names in a `with`, as references, then its value
    named,      // items: a parameter's name as a reference, then the argument
    invalid,    // its fault has been reported
  };

  Kind kind = Kind::invalid;
  bool is_decoded = false;  // text that is not in the source as it stands, but in CommandList::decoded
  ShortSpan span;
  std::uint32_t index = 0;  // where the text or the items start
  std::uint32_t size = 0;

  [[nodiscard]] bool has_items() const { return kind >= Kind::member && kind <= Kind::named; }
};

// An object is a run of commands in the order in which they run: one `construct`, every `with`, every `call`, every
// `finally`, a `needs`, and a `bind` if it has a name. The objects nested in it come before that run. An `extend` has
// the same items. The statements of a block lie between its first command and the next branch or `end`.
struct Command {
  enum class Op : std::uint8_t {
    construct,  // `name` is the class
    with,
    call,
    finally,
    needs,  // references to what must be built though the object is not given it
    bind,   // a computed name is its value
    let,
    import,  // without a value, `name` is the path of a file that the load was given
    extend,  // its value names the object
    autowire,
    barrier,
    define,
    takes,     // if it is optional, a block that its `fallback` closes
    fallback,  // the default of a parameter
    loop,      // one or two names as references, then a list or map
    branch,
    next_branch,
    last_branch,
    end,
  };

  Command() = default;
  Command(Op kind, Span name_span, Symbol symbol, std::uint32_t values)
      : op(kind), span(name_span), name(symbol), first_value(values) {}

  Op op = Op::construct;
  bool is_nested : 1 = false;     // a `construct` of an object that is a value
  bool is_damaged : 1 = false;    // a `construct` or `define` that may have lost a part to a fault of syntax
  bool is_on_demand : 1 = false;  // a `construct` or `let` that is built only if something needs it
  bool is_unordered : 1 = false;  // a `construct` whose arguments without a name go where their types fit
  bool is_optional : 1 = false;   // a `call` or `finally` that is dropped if the class has no such method
  bool has_maker : 1 = false;     // a `construct` without a class, whose first value is the method that makes it
  bool is_autowired : 1 = false;  // a `construct` that takes the longest constructor that autowiring can fill
  ShortSpan span;                 // of the name
  Symbol name = no_symbol;
  std::uint32_t first_value = 0;  // its values run up to the next command's
};

static_assert(sizeof(Value) == 16 && sizeof(Command) == 16, "large files are mostly these");

std::string_view keyword_of(Command::Op op);

// Whether the command goes on from a `construct` or an `extend`.
constexpr bool continues_object(Command::Op op) { return op >= Command::Op::with && op <= Command::Op::bind; }

constexpr bool closes_block(Command::Op op) { return op >= Command::Op::next_branch; }

// A `define`, a loop, a branch or a default. Its ends are indices of commands.
struct Block {
  std::uint32_t begin;
  std::uint32_t end;           // the command that closes it
  std::uint32_t first_object;  // how many objects come before each
  std::uint32_t end_object;
};

struct CommandList {
  std::shared_ptr<const Source> source;
  std::string path;  // imports are relative to it
  std::vector<Command> commands;
  std::vector<Value> values;
  std::vector<Value> items;  // the parts of compound values
  std::uint32_t object_count = 0;
  std::vector<Block> blocks;  // by their beginning
  // Objects that the format has left out, as commands without values. Only their names are checked.
  std::vector<Command> left_out;
  std::shared_ptr<Symbols> symbol_store = std::make_shared<Symbols>();
  Symbols& symbols = *symbol_store;
  // Text that differs from its spelling: strings with escapes, and names in NFC. A checked plan shares it.
  std::shared_ptr<Arena> text_store = std::make_shared<Arena>();
  std::vector<std::string_view> decoded;
  // For code in XML, by its index in `decoded`: where each byte is written, and last where it ends.
  std::map<std::uint32_t, std::vector<std::uint32_t>> written_offsets;
  Report report;
  std::vector<Symbol> skipped_words;  // passed over after a fault of syntax; each may have been meant as a name
  bool is_script = false;             // it is code, which is run from the source; there are no commands
  bool has_computed_references = false;
  bool is_partial = false;       // a fault hid part of the file, which may define more names
  bool depends_on_load = false;  // its commands depend on the load, for which it must be parsed again
  Secrets secrets;               // what the environment has put into names and paths
  std::shared_ptr<const Dialect> dialect = std::make_shared<Dialect>();

  [[nodiscard]] std::span<const Value> values_of(const Command& command) const {
    const std::size_t end = &command == &commands.back() ? values.size() : (&command + 1)->first_value;
    return {values.data() + command.first_value, end - command.first_value};
  }

  [[nodiscard]] std::span<const Value> items_of(const Value& value) const {
    return {items.data() + value.index, value.size};
  }

  [[nodiscard]] std::string_view text_of(const Value& value) const {
    return value.is_decoded ? decoded[value.index] : std::string_view(source->text().data() + value.index, value.size);
  }

  [[nodiscard]] std::uint32_t index_of(const Command& command) const {
    return static_cast<std::uint32_t>(&command - commands.data());
  }

  // The one that this command opens.
  [[nodiscard]] const Block& block_of(const Command& opening) const;
  // The commands from a `construct` or `extend` to the end of its object.
  [[nodiscard]] std::span<const Command> run_of(const Command& head) const {
    const Command* const last = &commands.back();
    const Command* end = &head;
    while (end != last && continues_object(end[1].op)) ++end;
    return {&head, end + 1};
  }

  [[nodiscard]] Place place_of(Span span) const { return {source.get(), span}; }
  // Where a part of a string's text is written.
  [[nodiscard]] Place place_in(const Value& string, std::string_view part) const;
};

}  // namespace bootstrap::detail
