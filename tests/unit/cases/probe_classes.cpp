#include "probe_classes.hpp"

#include <bit>
#include <bootstrap/bootstrap.hpp>
#include <charconv>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <iostream>
#include <locale>
#include <map>
#include <memory>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <variant>
#include <vector>

namespace probe {

template <class... Parts>
void say(const Parts&... parts) {
  std::ostringstream line;
  line.imbue(std::locale::classic());
  (line << ... << parts);
  std::cout << line.str() << std::endl;
}

std::string hex(unsigned long long value) {
  char text[17];
  std::snprintf(text, sizeof text, "%02llx", value);
  return text;
}

std::string shown(std::string_view text) {
  std::string out = "<";
  for (const char c : text) {
    const auto byte = std::bit_cast<unsigned char>(c);
    out += byte < 0x20 ? "{" + hex(byte) + "}" : std::string(1, c);
  }
  return out + ">";
}

std::string shown(double value) {
  if (std::isnan(value)) return "nan " + hex(std::bit_cast<std::uint64_t>(value));
  char text[32];
  return {text, std::to_chars(text, text + sizeof text, value).ptr};
}

// Shows lifetime: "+name" when made, "-name" when destroyed. It can be neither copied nor moved.
class Leaf {
 public:
  Leaf() : Leaf("leaf") {}
  explicit Leaf(std::string name) : name_(std::move(name)) {
    if (name_ == "bomb") throw std::runtime_error("exploded");
    say("+", name_);
  }
  Leaf(const Leaf&) = delete;
  Leaf& operator=(const Leaf&) = delete;
  virtual ~Leaf() {
    say("-", name_, borrowed_ ? " using " + borrowed_->name_ : "", note_.empty() ? "" : " " + shown(note_));
  }

  const std::string& name() const { return name_; }
  std::size_t length() const noexcept { return name_.size(); }
  void set_peer(std::shared_ptr<Leaf> other) {
    say(name_, ".peer ", other ? other->name_ : "null");
    peer_ = std::move(other);
  }
  void set_borrowed(Leaf& other) { borrowed_ = &other; }
  void set_owned(std::unique_ptr<Leaf> other) { owned_ = std::move(other); }
  void set_note(std::string_view note) { note_ = note; }
  void set_size(int size) {
    if (size < 0) throw std::invalid_argument("below zero");
    say(name_, ".size ", size);
  }
  void add_child(const Leaf* child) { say(name_, ".child ", child->name_); }
  void open() { say(name_, ".open"); }
  void close() { say(name_, ".close"); }
  void fail() { throw std::runtime_error("exploded"); }
  void fail_oddly() { throw 42; }
  void notify(const std::string& text) { say(name_, ".notify ", shown(text)); }
  std::unique_ptr<Leaf> spawn(const std::string& suffix) const { return std::make_unique<Leaf>(name_ + suffix); }
  Leaf& inner() { return *owned_; }

 private:
  std::string name_;
  std::string_view note_;
  Leaf* borrowed_ = nullptr;
  std::shared_ptr<Leaf> peer_;
  std::unique_ptr<Leaf> owned_;
};

struct Twig : Leaf {
  using Leaf::Leaf;
};
struct Bud : Twig {
  using Twig::Twig;
};

// Is what it needs.
struct Graft : Leaf {
  explicit Graft(const Leaf* stem) : Leaf("on " + stem->name()) {}
};

struct Top {
  virtual ~Top() = default;
  void set_id(int value) { id = value; }
  int id = 0;
};
struct Left : virtual Top {
  int left = 11;
};
struct Right : virtual Top {
  int right = 22;
};
struct Diamond : Left, Right {};

// Holds two Leaf objects.
struct Shoot : Leaf {};
struct Fork : Twig, Shoot {};

enum class Level { debug, info, very_loud };
enum class Mode { read = 1, write = 2, append = 4 };

struct Endpoint {
  std::string host, port;
  static Endpoint parse(std::string_view text) {
    const auto colon = text.rfind(':');
    if (colon == std::string_view::npos) throw std::invalid_argument("wanted host and port");
    return {std::string(text.substr(0, colon)), std::string(text.substr(colon + 1))};
  }
};

struct Limits {
  int max_size = 10;
  std::string label = "none";
  std::chrono::milliseconds timeout{5};
  std::vector<std::string> tags;
};

// Shows values.
struct Show {
  void set_text(const std::string& v) { say("text ", shown(v)); }
  void set_int(std::int32_t v) { say("int ", v); }
  void set_u8(std::uint8_t v) { say("u8 ", +v); }
  void set_i64(std::int64_t v) { say("i64 ", v); }
  void set_u64(std::uint64_t v) { say("u64 ", v); }
  void set_real(double v) { say("real ", shown(v)); }
  void set_flag(bool v) { say("flag ", v ? "true" : "false"); }
  void set_letter(char v) { say("letter ", v); }
  void set_level(Level v) { say("level ", static_cast<int>(v)); }
  void set_mode(Mode v) { say("mode ", static_cast<int>(v)); }
  void set_time(std::chrono::milliseconds v) { say("time ", v.count()); }
  void set_maybe(std::optional<int> v) { say("maybe ", v ? std::to_string(*v) : "none"); }
  void set_endpoint(const Endpoint& v) { say("endpoint ", v.host, " ", v.port); }
  void setMaxSize(int v) { say("max size ", v); }
  void add_tag(const std::string& v) { say("tag ", shown(v)); }
  void set_bytes(const std::vector<std::byte>& v) {
    list("bytes", v, [](std::byte b) { return hex(std::to_integer<unsigned>(b)); });
  }
  void set_ints(const std::vector<int>& v) {
    list("ints", v, [](int i) { return std::to_string(i); });
  }
  // NOLINTNEXTLINE(performance-unnecessary-value-param): the way of passing is under test
  void set_texts(std::vector<std::string> v) {
    list("texts", v, [](const std::string& s) { return shown(s); });
  }
  void set_leaves(const std::vector<std::shared_ptr<Leaf>>& v) {
    list("leaves", v, [](const auto& leaf) { return leaf->name(); });
  }
  void set_table(const std::map<std::string, std::string>& v) {
    list("table", v, [](const auto& entry) { return shown(entry.first) + "=" + shown(entry.second); });
  }
  void set_grid(const std::vector<std::vector<int>>& v) {
    for (const auto& row : v) set_ints(row);
  }
  // NOLINTNEXTLINE(performance-unnecessary-value-param): the way of passing is under test
  void set_limits(Limits v) {
    list("limits " + std::to_string(v.max_size) + " " + v.label + " " + std::to_string(v.timeout.count()), v.tags,
         [](const std::string& s) { return shown(s); });
  }
  void set_left(const Left& v) { say("left ", v.left, " ", v.id); }
  void set_right(const std::shared_ptr<const Right>& v) { say("right ", v->right, " ", v->id); }
  void pair(const std::string& key, int value) { say("pair ", shown(key), " ", value); }

 private:
  template <class Range, class Format>
  static void list(std::string line, const Range& range, Format format) {
    for (const auto& item : range) line += " " + format(item);
    say(line);
  }
};

// Shows which constructor was chosen.
struct Pick {
  Pick() { say("Pick()"); }
  explicit Pick(const std::string& v) { say("Pick string ", shown(v)); }
  explicit Pick(bool v) { say("Pick bool ", v); }
  explicit Pick(double v) { say("Pick real ", shown(v)); }
  explicit Pick(int v) { say("Pick int ", v); }
  explicit Pick(Leaf& v) { say("Pick leaf ", v.name()); }
  explicit Pick(Twig& v) { say("Pick twig ", v.name()); }
  Pick(const std::string& host, int port) { say("Pick ", shown(host), " ", port); }
};

struct Tie {
  explicit Tie(std::int32_t v) { say("Tie 32 ", v); }
  explicit Tie(std::int64_t v) { say("Tie 64 ", v); }
};

// Shows which of several near overloads was chosen. They are registered as lambdas.
struct Near {};

// Calls what it was given.
class Emitter {
 public:
  void set_on_text(std::function<void(const std::string&)> f) { on_text_ = std::move(f); }
  void set_on_done(const std::function<void()>& f) { on_done_ = f; }
  void set_measure(std::function<std::uint64_t()> f) { measure_ = std::move(f); }
  void fire(const std::string& text) {
    say("fire");
    if (on_text_) on_text_(text);
    if (on_done_) on_done_();
    if (measure_) say("measure ", measure_());
  }

 private:
  std::function<void(const std::string&)> on_text_;
  std::function<void()> on_done_;
  std::function<std::uint64_t()> measure_;
};

class Holder {
 public:
  Limits& limits() { return limits_; }
  [[nodiscard]] Limits copy() const { return limits_; }
  void show() { Show().set_limits(limits_); }

 private:
  Limits limits_;
};

struct Consumer {
  Consumer(const Leaf& leaf, int size) { say("Consumer ", leaf.name(), " ", size); }
};

struct Fanout {
  Fanout(const std::shared_ptr<Twig>& first, const std::vector<Leaf*>& rest) {
    say("Fanout ", first->name(), " ", rest.size());
  }
};

struct Kinds {
  void set_either(const std::variant<std::string, bool, int>& v) {
    std::visit([&](const auto& held) { say("either ", v.index(), " ", held); }, v);
  }
  void set_wide(const std::u32string& v) { say("wide ", v.size(), " ", hex(v.back())); }
  void set_name(const char* v) { say("name ", v != nullptr ? shown(v) : "none"); }
  void set_when(std::chrono::system_clock::time_point v) { say("when ", std::chrono::system_clock::to_time_t(v)); }
};

// The classes of a small toolkit, for the forms that Blueprint has for GTK's.
struct MenuItem {
  std::string label, action, icon;
};

struct Menu {
  void add_item(const MenuItem& item) { entries += shown(item.label + "|" + item.action + "|" + item.icon); }
  void add_section(const Menu& section) { entries += "(" + section.label + section.entries + ")"; }
  void add_submenu(const Menu& submenu) { entries += "[" + submenu.label + submenu.entries + "]"; }

  std::string label, entries;
};

class Widget;

enum class Look { destructive = 1, suggested = 2, disabled = 4 };

struct Response {
  std::string id, label;
  Look look{};
};

struct Mark {
  double value = 0;
  std::string position, label;
};

struct Relations {
  std::string label;
  std::vector<Widget*> labelled_by;
};

// It only points to others, so a ring of them is freed.
class Widget {
 public:
  explicit Widget(std::string name = "widget") : name_(std::move(name)) { say("+", name_); }
  Widget(std::string name, const Widget& parent) : name_(std::move(name)) { say("+", name_, " in ", parent.name_); }

  void add_child(const Widget& child) { say(name_, ".child ", child.name_); }
  void set_owned(std::unique_ptr<Widget> child) { owned_ = std::move(child); }
  void set_target(const Widget& other) { say(name_, ".target ", other.name_); }
  void set_title(const std::string& title) { say(name_, ".title ", shown(title)); }
  void set_menu(const Menu& menu) { say(name_, ".menu ", menu.entries); }
  void set_template(const Widget& item) { say(name_, ".template ", item.name_); }
  void add_clicked(std::function<void()> handler) { handlers_.push_back(std::move(handler)); }
  void set_notify_title(const std::function<void(const std::string&)>& handler) { handler(name_); }
  void set_layout(const std::map<std::string, int>& cells) {
    for (const auto& [key, value] : cells) say(name_, ".layout ", key, " ", value);
  }
  void set_accessibility(const Relations& relations) {
    say(name_, ".accessibility ", shown(relations.label));
    for (const Widget* label : relations.labelled_by) say(name_, ".labelled by ", label->name_);
  }
  void set_setters(const std::vector<std::tuple<Widget*, std::string, std::string>>& setters) {
    for (const auto& [object, property, value] : setters) say("set ", object->name_, ".", property, " ", shown(value));
  }
  void set_responses(const std::vector<Response>& all) {
    for (const Response& each : all)
      say("response ", each.id, " ", shown(each.label), " ", static_cast<int>(each.look));
  }
  void set_marks(const std::vector<Mark>& all) {
    for (const Mark& each : all) say("mark ", each.value, " ", shown(each.position), " ", shown(each.label));
  }
  void set_pairs(const std::vector<std::pair<std::string, std::string>>& all) {
    for (const auto& [key, value] : all) say(name_, ".pair ", shown(key), " ", shown(value));
  }
  void add_action(const std::pair<Widget*, std::string>& action) {
    say(name_, ".action ", action.first->name_, " ", action.second);
  }
  Widget& area() { return *(area_ ? area_ : area_ = std::make_unique<Widget>(name_ + "-area")); }
  void click() {
    for (const auto& handler : handlers_) handler();
  }
  void open() { say(name_, ".open"); }
  void close() { say(name_, ".close"); }
  void hear(const std::string& text) { say(name_, ".hear ", shown(text)); }

 private:
  std::string name_;
  std::unique_ptr<Widget> owned_, area_;
  std::vector<std::function<void()>> handlers_;
};

void add_toolkit(bootstrap::Registry& registry) {
  registry.add<MenuItem>();
  registry.add<Menu>().members<&Menu::add_item, &Menu::add_section, &Menu::add_submenu>();
  registry.add<Response>();
  registry.add<Mark>();
  registry.add<Relations>();
  registry.add_flags<Look::destructive, Look::suggested, Look::disabled>();
  registry.add<Widget>()
      .constructor<std::string>()
      .constructor<std::string, const Widget&>()
      .members<&Widget::add_child, &Widget::set_owned, &Widget::set_target, &Widget::set_title, &Widget::set_menu,
               &Widget::set_template, &Widget::add_clicked, &Widget::set_notify_title, &Widget::set_layout,
               &Widget::set_accessibility, &Widget::set_setters, &Widget::set_responses, &Widget::set_marks,
               &Widget::add_action, &Widget::area, &Widget::click, &Widget::open, &Widget::close, &Widget::hear>()
      .method("set_items", &Widget::set_pairs)
      .method("set_offsets", &Widget::set_pairs)
      .method("set_attributes", &Widget::set_pairs)
      .method("set_condition", &Widget::hear)
      .method("set_default_response", &Widget::hear);
}

std::shared_ptr<Leaf> make_from(const bootstrap::Properties& rest) {
  std::string line = "configure";
  for (const auto& property : rest) {
    line += " " + std::string(property.name()) + "=";
    line += property.is_literal() ? shown(property.as<std::string>()) : property.as<std::shared_ptr<Leaf>>()->name();
  }
  say(line);
  return std::make_shared<Leaf>("made");
}

struct Factory : bootstrap::Configurable<Leaf> {
  void set_size(int v) { say("Factory.size ", v); }
  void start() { say("Factory.start"); }
  std::shared_ptr<Leaf> configure(const bootstrap::Properties& rest) override { return make_from(rest); }
};

struct RawFactory : bootstrap::Configurable<Leaf> {
  static constexpr bool use_setters = false;
  void set_size(int v) { say("RawFactory.size ", v); }
  std::shared_ptr<Leaf> configure(const bootstrap::Properties& rest) override { return make_from(rest); }
};

namespace north {
struct Twin {
  Twin() { say("north"); }
};
}  // namespace north
namespace south {
struct Twin {
  Twin() { say("south"); }
};
}  // namespace south

void add_values(bootstrap::Registry& registry) {
  registry.add<Near>()
      .method("text", [](Near&, const char*) { say("const char*"); })
      .method("text", [](Near&, const std::string&) { say("string"); })
      .method("text", [](Near&, std::string_view) { say("string_view"); })
      .method("whole", [](Near&, short) { say("short"); })
      .method("whole", [](Near&, std::uint64_t) { say("uint64"); })
      .method("whole", [](Near&, std::int64_t) { say("int64"); })
      .method("whole", [](Near&, int) { say("int"); })
      .method("real", [](Near&, float) { say("float"); })
      .method("real", [](Near&, double) { say("double"); })
      .method("leaf", [](Near&, const Leaf&) { say("const Leaf&"); })
      .method("leaf", [](Near&, Leaf*) { say("Leaf*"); })
      .method("leaf", [](Near&, Leaf&) { say("Leaf&"); })
      .method("side", [](Near&, Left&) { say("Left"); })
      .method("side", [](Near&, Right&) { say("Right"); })
      .method("set_t", [](Near&, int) { say("t"); })
      .method("set_T", [](Near&, int) { say("T"); });
  registry.add<Emitter>()
      .members<&Emitter::set_on_text, &Emitter::set_on_done, &Emitter::set_measure, &Emitter::fire>();
  registry.add<Holder>().members<&Holder::limits, &Holder::copy, &Holder::show>();
  registry.add<Consumer>().constructor<const Leaf&, int>("leaf", "size");
  registry.add<Fanout>().constructor<const std::shared_ptr<Twig>&, const std::vector<Leaf*>&>("first", "rest");
  registry.add<Kinds>().members<&Kinds::set_either, &Kinds::set_wide, &Kinds::set_name, &Kinds::set_when>();
}

bootstrap::Registry classes() {
  bootstrap::Registry registry;
  registry.add<Leaf>()
      .constructor<std::string>("name")
      .factory("twice", [](const std::string& name) { return std::make_unique<Leaf>(name + name); })
      .members<&Leaf::name, &Leaf::length, &Leaf::set_peer, &Leaf::set_borrowed, &Leaf::set_owned, &Leaf::set_note,
               &Leaf::set_size, &Leaf::add_child, &Leaf::open, &Leaf::close, &Leaf::fail, &Leaf::fail_oddly,
               &Leaf::notify, &Leaf::spawn, &Leaf::inner>();
  registry.add<Twig>().base<Leaf>().constructor<std::string>();
  registry.add<Bud>().base<Twig>().constructor<std::string>();
  registry.add<Graft>().base<Leaf>().constructor<const Leaf*>();
  registry.add<Top>().members<&Top::set_id>();
  registry.add<Left>().base<Top>();
  registry.add<Right>().base<Top>();
  registry.add<Diamond>().base<Left>().base<Right>();
  registry.add<Shoot>().base<Leaf>();
  registry.add<Fork>().base<Twig>().base<Shoot>();
  registry.add<Show>()
      .members<&Show::set_text, &Show::set_int, &Show::set_u8, &Show::set_i64, &Show::set_u64, &Show::set_real,
               &Show::set_flag, &Show::set_letter, &Show::set_level, &Show::set_mode, &Show::set_time, &Show::set_maybe,
               &Show::set_endpoint, &Show::setMaxSize, &Show::add_tag, &Show::set_bytes, &Show::set_ints,
               &Show::set_texts, &Show::set_leaves, &Show::set_table, &Show::set_grid, &Show::set_limits,
               &Show::set_left, &Show::set_right>()
      .method("pair", &Show::pair)
      .method("hello", [](Show&) { say("hello"); });
  registry.add<Pick>()
      .constructor<const std::string&>()
      .constructor<bool>()
      .constructor<double>()
      .constructor<int>()
      .constructor<Leaf&>()
      .constructor<Twig&>()
      .constructor<const std::string&, int>("host", "port");
  registry.add<Tie>().constructor<std::int32_t>().constructor<std::int64_t>();
  add_values(registry);
  add_toolkit(registry);
  registry.add<Factory>().members<&Factory::set_size, &Factory::start>();
  registry.add<RawFactory>().members<&RawFactory::set_size>();
  registry.add<north::Twin>();
  registry.add<south::Twin>();
  registry.add<Limits>();
  registry.add_enum<Level::debug, Level::info, Level::very_loud>();
  registry.add_flags<Mode::read, Mode::write, Mode::append>();
  registry.add_converter<Endpoint>(&Endpoint::parse);
  return registry;
}

}  // namespace probe
