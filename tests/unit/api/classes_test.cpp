// Registering classes: constructors, factories, members and bases.
#include <bit>
#include <cstdint>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Context;
using bootstrap::Registry;

struct Special : Part {
  using Part::Part;
};

class Fixed {
 public:
  static Fixed of(int number) noexcept { return Fixed(number); }
  Fixed(const Fixed&) = delete;

  int value;

 private:
  explicit Fixed(int number) : value(number) {}
};

TEST(Factories, ReturnAValueThatCannotBeMoved) {
  Registry registry;
  registry.add<Fixed>().factory(&Fixed::of, "number");
  EXPECT_EQ(make<Fixed>(registry, "Fixed x construct number: 3")->value, 3);
  EXPECT_EQ(faults(registry, "configure Fixed end"), "no-overload");
}

TEST(Factories, ReturnSmartPointersToTheClassOrADerivedOne) {
  Registry registry = parts();
  auto deleter = [](Part* part) {
    note("deleter");
    delete part;
  };
  registry.add<Part>()
      .factory("unique", [] { return std::make_unique<Special>("unique"); })
      .factory("shared", [suffix = std::string("!")](
                             const std::string& name) { return std::make_shared<Special>(name + suffix); })
      .factory("custom", [] { return std::unique_ptr<Part, decltype(deleter)>(new Part("custom")); });
  load(registry, "configure Part::unique end configure Part::shared construct s end configure Part::custom end");
  EXPECT_EQ(events(), "+unique +s! +custom deleter -custom -s! -unique");
  EXPECT_EQ(make<Part>(registry, "Part x with owned configure Part::unique end")->owned->name, "unique");
  EXPECT_EQ(faults(registry, "configure Part with owned configure Part::shared construct s end end"), "ownership");
}

TEST(Factories, ThatReturnNullFailTheStart) {
  Registry registry = parts();
  registry.add<Part>().factory("unique", [] { return std::unique_ptr<Part>(); }).factory("shared", [] {
    return std::shared_ptr<Part>();
  });
  EXPECT_FAILS(load(registry, "configure Part::unique end"), "null");
  EXPECT_FAILS(load(registry, "configure Part::shared end"), "null");
}

TEST(Factories, TakeThePlaceOfTheDefaultConstructor) {
  Registry registry;
  registry.add<Fixed>().factory([] { return Fixed::of(1); });
  registry.add<std::string>("Text").factory([] { return std::string("made"); });
  EXPECT_EQ(make<Fixed>(registry, "Fixed x")->value, 1);
  EXPECT_EQ(*make<std::string>(registry, "Text x"), "made");
}

class Shape {
 public:
  virtual void draw() const = 0;
  void set_colour(const std::string& colour) { note("colour=" + colour); }

 protected:
  ~Shape() = default;
};

class Circle final : public Shape {
 public:
  virtual ~Circle() = default;
  void draw() const override { note("circle"); }
  void on_lvalue() & noexcept { note("lvalue"); }
  void on_const() const& { note("const"); }
  [[nodiscard]] Circle& setRadius(double value) noexcept {
    radius = value;
    return *this;
  }
  void scale(int /*times*/) { note("int"); }
  void scale(double /*times*/) { note("double"); }
  template <class T>
  void typed(T /*value*/) {
    note("typed");
  }
  bool operator!() const { return radius == 0; }

  double radius = 0;
  const int corners = 0;
  int hidden_name = 0;
};

TEST(Members, AreNamedByTheCompiler) {
  Registry registry = parts();
  registry.add<Circle>()
      .members<&Circle::draw, &Circle::set_colour, &Circle::on_lvalue, &Circle::on_const, &Circle::setRadius,
               &Circle::typed<int>, static_cast<void (Circle::*)(int)>(&Circle::scale),
               static_cast<void (Circle::*)(double)>(&Circle::scale)>();
  const auto circle = make<Circle>(registry,
                                   "Circle x with Colour red with radius 2 call draw call on-lvalue call OnConst "
                                   "call scale 1 call scale 1.5 call typed 1");
  EXPECT_EQ(events(), "colour=red circle lvalue const int double typed");
  EXPECT_EQ(circle->radius, 2);
  EXPECT_FAILS(registry.add<Circle>().members < &Circle::operator!>(), "[registration]");
}

TEST(Members, OfAnAbstractBaseFollowInAnyOrderOfRegistration) {
  Registry registry = parts();
  registry.add<Circle>().base<Shape>();
  registry.add<Shape>().members<&Shape::draw>();
  make<Shape>(registry, "Circle x call draw")->draw();
  EXPECT_EQ(events(), "circle circle");
  EXPECT_EQ(faults(registry, "configure Shape end"), "no-overload");
}

TEST(Members, FieldsAreSetAndRead) {
  Registry registry;
  registry.add<Circle>().members<&Circle::radius, &Circle::corners>().field("id", &Circle::hidden_name);
  const Context app = load(registry, R"(configure Circle a with radius 1.5 with id 7 end
                                        configure Circle b with radius reference a.id with id reference a.corners end)");
  EXPECT_EQ(app.get<Circle>("a")->hidden_name, 7);
  EXPECT_EQ(app.get<Circle>("b")->radius, 7);
  EXPECT_EQ(faults(registry, "configure Circle with corners 1 with hidden_name 1 end"),
            "unknown-property unknown-property");
  EXPECT_FAILS(load(app, "configure Circle with id reference a.radius end"), "does not fit");
}

void grow(Part& part, int by) { part.size += by; }

TEST(Members, FunctionsTakeTheObjectInAnyWay) {
  Registry registry = parts();
  std::shared_ptr<Part> kept;
  registry.add<Part>()
      .method("grow", &grow, "by")
      .method("pointer", [](Part* part) { part->size *= 2; })
      .method("keep", [&kept](const std::shared_ptr<Part>& part) { kept = part; })
      .method("count", [calls = 0](const Part& /*part*/) mutable { note(std::to_string(++calls)); })
      .method("halt", &Part::stop);
  load(registry, "configure Part call grow by: 2 call pointer call keep call count call count call halt end");
  EXPECT_EQ(events(), "+part 1 2 part.stop");
  EXPECT_EQ(kept->size, 4);
}

TEST(Members, APropertyTakesTheFirstSpellingThatAccepts) {
  Registry registry = parts();
  registry.add<Part>()
      .method("add_level", [](Part& /*part*/, std::string_view /*text*/) { note("add"); })
      .method("set_level", [](Part& /*part*/, double /*value*/) { note("set"); })
      .method("level", [](Part& /*part*/, bool /*value*/) { note("plain"); });
  load(registry, "configure Part with Level 1 with Level 2 with Level high end");
  EXPECT_EQ(events(), "+part plain set add -part");
}

TEST(Members, OfTheClassItselfBeatThoseOfABase) {
  Registry registry = parts();
  registry.add<Special>().base<Part>().constructor<std::string>().method("stop", [](Special&) { note("own"); });
  load(registry, "configure Special construct s call stop end");
  EXPECT_EQ(events(), "+s own -s");
}

struct Root {
  virtual ~Root() = default;
  int id = 1;
};
struct Reader : virtual Root {
  int reads = 2;
};
struct Writer : virtual Root {
  void set_writes(int count) { writes = count; }
  int writes = 3;
};
struct Stream : Part, Reader, Writer {};

TEST(Bases, MultipleAndVirtualOnesAreFoundAtTheirOwnAddress) {
  Registry registry = parts();
  registry.add<Root>().members<&Root::id>();
  registry.add<Reader>().base<Root>().members<&Reader::reads>();
  registry.add<Writer>().base<Root>();
  registry.add<Stream>().base<Part>().base<Reader>().base<Writer>().members<&Stream::set_writes>();
  const Root* adopted = nullptr;
  registry.add<Part>().method("adopt", [&](Part& part, std::unique_ptr<Root> root) {
    adopted = root.get();
    part.size = root->id;
  });
  const Context app = load(registry, R"(configure Stream x with id 7 with reads 8 with writes 9 end
                                        configure Part y call adopt configure Stream with id 5 end end)");
  const auto stream = app.get<Stream>("x");
  EXPECT_EQ(std::tuple(stream->id, stream->reads, stream->writes), std::tuple(7, 8, 9));
  EXPECT_EQ(app.get<Root>("x").get(), stream.get());
  EXPECT_EQ(app.get<const Writer>("x").get(), stream.get());
  EXPECT_NE(adopted, nullptr);
  EXPECT_EQ(app.get<Part>("y")->size, 5);
}

struct Session : std::enable_shared_from_this<Session> {
  void start() { was_shared = !weak_from_this().expired(); }
  bool was_shared = false;
};

TEST(Classes, CanShareFromThis) {
  Registry registry;
  registry.add<Session>().members<&Session::start>().factory("value", [] { return Session(); }).factory("unique", [] {
    return std::make_unique<Session>();
  });
  for (const std::string name : {"Session", "Session::value", "Session::unique"}) {
    EXPECT_TRUE(make<Session>(registry, name + " x call start")->was_shared) << name;
  }
}

struct alignas(256) Wide {
  long double value = 0;
};

TEST(Classes, KeepTheirAlignment) {
  Registry registry;
  const auto misalignment = [](const Wide& wide) { return std::bit_cast<std::uintptr_t>(&wide) % alignof(Wide); };
  registry.add<Wide>()
      .method("copy", [](const Wide& wide) { return wide; })
      .method("check", [&](Wide& /*wide*/, const Wide& other) { EXPECT_EQ(misalignment(other), 0U); });
  const Context app = load(registry, R"(configure Wide a construct 1.5 end
                                        configure Wide call check reference a.copy call check configure Wide end end)");
  EXPECT_EQ(misalignment(*app.get<Wide>("a")), 0U);
  EXPECT_EQ(app.get<Wide>("a")->value, 1.5L);
}

struct Pooled {
  static auto operator new(std::size_t size) -> decltype(::operator new(size)) {
    note("new");
    return ::operator new(size);
  }
  static void operator delete(decltype(::operator new(0)) room) {
    note("delete");
    ::operator delete(room);
  }
};

TEST(Classes, UseTheirOwnOperatorNew) {
  Registry registry = parts();
  registry.add<Pooled>();
  load(registry, "configure Pooled end");
  EXPECT_EQ(events(), "new delete");
}

TEST(Registries, RefuseTwoClassesUnderOneName) {
  Registry registry;
  registry.add<Circle>("Thing");
  EXPECT_FAILS(registry.add<Root>("Thing"), "two classes are registered as 'Thing' [registration]");
  EXPECT_NE(make<Circle>(registry, "Thing x"), nullptr);
}

TEST(Registries, ReportAMissingPlugin) { EXPECT_FAILS(Registry().load_plugin("./absent.so"), "[plugin]"); }

TEST(Registries, AreSnapshottedByAContext) {
  auto registry = std::make_unique<Registry>(parts());
  const Context before(*registry);
  const Registry copy = *registry;
  registry->add<Root>();
  const Context after(*registry);
  registry.reset();
  EXPECT_EQ(faults(before, "configure Part end configure Root end"), "unknown-class");
  EXPECT_EQ(faults(copy, "configure Part end configure Root end"), "unknown-class");
  EXPECT_EQ(load(after, "configure Part x with size 2 end configure Root end").get<Part>("x")->size, 2);
}

namespace east {
struct Pool {};
}  // namespace east
namespace west {
struct Pool {};
}  // namespace west

TEST(ClassNames, AliasComesFirstThenTheNameThenSearchThenTheEnding) {
  Registry registry;
  registry.add<east::Pool>("east::Pool");
  registry.add<west::Pool>("west::Pool");
  const Context base(registry);
  const auto is_east = [](const Context& context, const std::string& name) {
    return load(context, "configure " + name + " x end").find<east::Pool>("x") != nullptr;
  };
  EXPECT_EQ(faults(base, "configure Pool end configure st::Pool end"), "ambiguous-class unknown-class");
  EXPECT_TRUE(is_east(base.search("east"), "Pool"));
  EXPECT_FALSE(is_east(base.search("east"), "west::Pool"));
  EXPECT_FALSE(is_east(base.search("east").alias("Pool", "west::Pool"), "Pool"));
  EXPECT_TRUE(is_east(base.alias("west::Pool", "east::Pool"), "west::Pool"));
  EXPECT_TRUE(is_east(load(base.search("east"), ""), "com.acme.Pool"));
  EXPECT_EQ(faults(base.search("east").search("west"), "configure Pool end"), "ambiguous-class");
  EXPECT_FAILS(base.alias("P", "Nothing"), "[unknown-class]");
}

}  // namespace
}  // namespace test
