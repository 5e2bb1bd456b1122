// A user's program that names everything public in the library. It must build and pass with every later release.
#include <bootstrap/bootstrap.hpp>
#include <bootstrap/cli.hpp>
#include <bootstrap/gtest.hpp>
#include <bootstrap/plugin.hpp>
#include <filesystem>

#include "signature.hpp"

using namespace bootstrap;

namespace {

using std::declval;
using std::shared_ptr;
using std::string;
using std::string_view;
using std::vector;
using std::filesystem::path;

enum class Level { low, high };
enum class Mode { read = 1, write = 2 };

struct Part {
  int size = 0;
};

struct Named {
  string name;
};

struct Machine : Named {
  explicit Machine(Part& given) : part(&given) {}
  void set_level(Level value) { level = value; }

  Part* part;
  Level level = Level::low;
  Mode mode = Mode::read;
};

struct Maker : Configurable<Named> {
  static constexpr bool use_setters = false;

  shared_ptr<Named> configure(const Properties& rest) override {
    auto made = std::make_shared<Named>();
    for (const Property& property : rest) {
      made->name += string(property.name()) + "=" + (property.is_literal() ? property.as<string>() : "object") + ";";
    }
    return made;
  }
};

using Make = Machine (*)(Part&);
using Convert = Part (*)(string_view);
using Warn = void (*)(const Diagnostic&);
using Builder = ClassBuilder<Machine>;
template <class Enum>
using Words = std::initializer_list<std::pair<string_view, Enum>>;

static_assert(std::is_default_constructible_v<Registry> && std::is_copy_constructible_v<Registry> &&
              std::is_nothrow_move_constructible_v<Registry> && std::is_copy_assignable_v<Registry> &&
              std::is_nothrow_move_assignable_v<Registry> && std::is_nothrow_destructible_v<Registry>);
static_assert(has<Registry, Builder(string_view)>(&Registry::add<Machine>));
static_assert(same<Builder, decltype(declval<Registry&>().Registry::add<Machine>(no_fields))>);
static_assert(same<Builder, decltype(declval<Registry&>().Registry::add<Machine>("Name", no_fields))>);
static_assert(has<Registry, Registry&()>(&Registry::add_enum<Level::low, Level::high>));
static_assert(has<Registry, Registry&(Words<Level>)>(&Registry::add_enum<Level>));
static_assert(has<Registry, Registry&()>(&Registry::add_flags<Mode::read, Mode::write>));
static_assert(has<Registry, Registry&(Words<Mode>)>(&Registry::add_flags<Mode>));
static_assert(has<Registry, Registry&(Convert)>(&Registry::add_converter<Part, Convert>));
static_assert(same<Registry&, decltype(declval<Registry&>().Registry::load_plugin(path()))>);

static_assert(has<Builder, Builder() const>(&ClassBuilder<Machine>::base<Named>));
static_assert(has<Builder, Builder() const>(&ClassBuilder<Machine>::constructor<Part&>));
static_assert(has<Builder, Builder(Make) const>(&ClassBuilder<Machine>::factory<Make>));
static_assert(has<Builder, Builder(string_view, Make) const>(&ClassBuilder<Machine>::factory<Make>));
static_assert(has<Builder, Builder() const>(&ClassBuilder<Machine>::members<&Machine::level>));
static_assert(has<Builder, Builder(string_view, void (Machine::*)(Level)) const>(&ClassBuilder<Machine>::method));
static_assert(has<Builder, Builder(string_view, Mode Machine::*) const>(&ClassBuilder<Machine>::field));
static_assert(has<Builder, Builder(string_view) const>(&ClassBuilder<Machine>::doc));

static_assert(has<Builder, Builder(string_view, string_view) const>(&ClassBuilder<Machine>::doc));

static_assert(has<Property, string_view() const noexcept>(&Property::name));
static_assert(has<Property, bool() const noexcept>(&Property::is_literal));
static_assert(has<Property, int() const>(&Property::as<int>));
static_assert(same<std::span<const Property>, Properties>);
static_assert(Configurable<Named>::use_setters && std::has_virtual_destructor_v<Configurable<Named>>);
static_assert(has<Configurable<Named>, shared_ptr<Named>(const Properties&)>(&Configurable<Named>::configure));

static_assert(std::is_constructible_v<Context, const Registry&> && !std::is_convertible_v<Registry, Context>);
static_assert(std::copyable<Context> && std::copyable<Plan> && std::copyable<Program> && std::semiregular<Options>);
static_assert(has<Context, Context(string_view, shared_ptr<Part>) const>(&Context::add<Part>));
static_assert(has<Context, Context(string_view, string_view) const>(&Context::alias));
static_assert(has<Context, Context(string_view) const>(&Context::search));
static_assert(has<Context, vector<Diagnostic>(const Program&, const Options&) const>(&Context::check));
static_assert(has<Context, Plan(const Program&, const Options&) const>(&Context::prepare));
static_assert(has<Context, Context(const Program&, const Options&) const>(&Context::load));
static_assert(same<Context, decltype(declval<const Context&>().Context::load_file(path(), Options()))>);
static_assert(has<Context, shared_ptr<Part>(string_view) const>(&Context::get<Part>));
static_assert(has<Context, shared_ptr<const Part>(string_view) const>(&Context::find<const Part>));
static_assert(has<Context, vector<shared_ptr<Part>>() const>(&Context::all<Part>));
static_assert(has<Context, int(string_view) const>(&Context::value<int>));
static_assert(has<Plan, Context() const>(&Plan::run));
static_assert(same<Program, decltype(parse(string_view(), path()))>);
static_assert(same<Program, decltype(parse_file(string()))>);

static_assert(has<Options, Options&(string_view, string_view) &>(&Options::set));
static_assert(has<Options, Options(string_view, string_view) &&>(&Options::set));
static_assert(has<Options, Options&(string_view, shared_ptr<Part>)&>(&Options::replace<Part>));
static_assert(has<Options, Options(string_view, shared_ptr<Part>) &&>(&Options::replace<Part>));
static_assert(has<Options, Options&(const vector<string>&)&>(&Options::only));
static_assert(has<Options, Options(const vector<string>&) &&>(&Options::only));
static_assert(same<Options&, decltype(declval<Options&>().Options::set_file(path()))>);
static_assert(same<Options, decltype(Options().Options::set_file("a.env"))>);
static_assert(same<Options&, decltype(declval<Options&>().Options::classpath(path()))>);
static_assert(same<Options, decltype(Options().Options::classpath("conf"))>);
static_assert(has<Options, Options&(string_view) &>(&Options::profile));
static_assert(has<Options, Options(string_view) &&>(&Options::profile));
static_assert(has<Options, Options&(Warn) &>(&Options::on_warning<Warn>));
static_assert(has<Options, Options(Warn) &&>(&Options::on_warning<Warn>));

static_assert(has<Options, Options&(std::size_t) &>(&Options::jobs));
static_assert(has<Options, Options(std::size_t) &&>(&Options::jobs));
static_assert(has<Builder, Builder(string_view) const>(&ClassBuilder<Machine>::live));
static_assert(has<Builder, Builder() const>(&ClassBuilder<Machine>::thread_safe));
static_assert(std::is_constructible_v<Application, const Context&, path, const Options&> &&
              std::is_nothrow_destructible_v<Application>);
static_assert(has<Application, Context() const>(&Application::context));
static_assert(has<Application, Changes()>(&Application::reload));
static_assert(has<Changes, vector<string>>(&Changes::added) && has<Changes, vector<string>>(&Changes::removed) &&
              has<Changes, vector<string>>(&Changes::rebuilt) && has<Changes, vector<string>>(&Changes::updated));

static_assert(Severity::error != Severity::warning && std::semiregular<Diagnostic>);
static_assert(has<Diagnostic, Severity>(&Diagnostic::severity) && has<Diagnostic, string>(&Diagnostic::code) &&
              has<Diagnostic, string>(&Diagnostic::message) && has<Diagnostic, string>(&Diagnostic::file) &&
              has<Diagnostic, std::size_t>(&Diagnostic::line) && has<Diagnostic, std::size_t>(&Diagnostic::column) &&
              has<Diagnostic, string>(&Diagnostic::excerpt) && has<Diagnostic, string>(&Diagnostic::suggestion) &&
              has<Diagnostic, vector<string>>(&Diagnostic::notes));
static_assert(is<string(const Diagnostic&)>(&to_string));
static_assert(std::derived_from<Error, std::runtime_error> && std::is_constructible_v<Error, vector<Diagnostic>>);
static_assert(has<Error, const vector<Diagnostic>&() const noexcept>(&Error::diagnostics));
static_assert(is<int(const Registry&, int, const char* const*)>(&run_cli));

Registry classes() {
  Registry registry;
  registry.add<Part>("Part");
  registry.add<Named>(no_fields).members<&Named::name>();
  registry.add<Maker>("Maker", no_fields);
  registry.add<Machine>("shop::Machine")
      .base<Named>()
      .constructor<Part&>("part")
      .factory([](Part& part, int /*unused*/) { return std::make_unique<Machine>(part); })
      .factory(
          "shared", [](Part& part) { return std::make_shared<Machine>(part); }, "part")
      .members<&Machine::set_level>()
      .method(
          "grow", [](Machine& machine, int by) { machine.part->size += by; }, "by")
      .field("access", &Machine::mode)
      .doc("A machine.");
  registry.add_enum<Level::low, Level::high>().add_flags<Mode>({{"r", Mode::read}, {"w", Mode::write}});
  registry.add_converter<Part>([](string_view text) { return Part{std::stoi(string(text))}; });
  return registry;
}

TEST(Library, BuildsWhatIsRegistered) {
  const Context base = Context{classes()}.add("part", std::make_shared<Part>()).alias("M", "Machine").search("shop");
  const Plan plan = base.prepare(parse(R"(let port 80
      configure M a construct part: reference part with level high with access w with name first call grow by: 2 end
      configure Machine::shared b construct reference part end
      configure Maker made with colour red with part reference part end)"));
  const Context app = plan.run();
  EXPECT_EQ(app.get<Machine>("a")->level, Level::high);
  EXPECT_EQ(app.get<Machine>("a")->mode, Mode::write);
  EXPECT_EQ(app.get<Named>("a")->name, "first");
  EXPECT_EQ(app.get<Machine>("b")->part->size, 2);
  EXPECT_EQ(app.get<Named>("made")->name, "colour=red;part=object;");
  EXPECT_EQ(app.find<Part>("a"), nullptr);
  EXPECT_EQ(app.all<Machine>().size(), 2U);
  EXPECT_EQ(app.value<int>("port"), 80);
}

TEST(Library, TakesOptions) {
  const Context base{classes()};
  const Options& options = Options{}.set("size", "5").only({"part"});
  const Context app = base.load_file("fixture.boot", options);
  EXPECT_EQ(app.get<Part>("part")->size, 5);
  EXPECT_EQ(app.find<Machine>("machine"), nullptr);

  const auto fake = std::make_shared<Part>();
  const Program program = parse_file(path("fixture.boot"));
  EXPECT_EQ(base.load(program, Options{}.replace("part", fake)).get<Machine>("machine")->part, fake.get());
  EXPECT_EQ(base.check(program, Options{}.profile("unknown")).size(), 1U);

  vector<Severity> seen;
  base.load(parse("let a 1 let a 2"), Options{}.on_warning([&](const Diagnostic& it) { seen.push_back(it.severity); }));
  EXPECT_EQ(seen, vector{Severity::warning});
}

TEST(Library, ReportsFaultsAsData) {
  try {
    Context{classes()}.load(parse("configure Part with szie 1 end", "app.boot"));
    FAIL();
  } catch (const Error& error) {
    const Diagnostic& fault = error.diagnostics().at(0);
    EXPECT_EQ(std::tuple(fault.severity, fault.code, fault.file, fault.line, fault.column, fault.suggestion),
              std::tuple(Severity::error, "unknown-property", "app.boot", 1U, 21U, "size"));
    EXPECT_EQ(to_string(fault), error.what() + string("\n"));
  }
  EXPECT_THROW(Registry().load_plugin("./no-such-plugin.so"), Error);
}

TEST(Library, HasACommandLine) {
  const std::array arguments{"user", "check", "fixture.boot"};
  EXPECT_EQ(run_cli(classes(), 3, arguments.data()), 0);
}

struct FromRegistry : Fixture {
  FromRegistry() : Fixture(classes(), "fixture.boot") {}
};

struct FromContext : Fixture {
  FromContext() : Fixture(Context{classes()}, path("fixture.boot")) {}
  void TearDown() override { Fixture::TearDown(); }
};

static_assert(std::derived_from<Fixture, testing::Test> && std::has_virtual_destructor_v<Fixture>);

TEST_F(FromRegistry, TakesOptions) {
  static_assert(same<Options&, decltype(Fixture::options())> && same<const Context&, decltype(Fixture::context())>);
  options().set("size", "3");
  EXPECT_EQ(context().get<Part>("part")->size, 3);
}

TEST_F(FromContext, TakesAMock) {
  Part& part = Fixture::mock<Part>("part", Part{4});
  const Machine& machine = Fixture::get<Machine>("machine");
  EXPECT_EQ(machine.part, &part);
}

}  // namespace

BOOTSTRAP_PLUGIN(registry) { registry.add<Part>(); }
