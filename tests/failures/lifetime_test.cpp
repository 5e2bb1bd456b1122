// Faults that users of other libraries of this kind have met.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bootstrap/bootstrap.hpp>
#include <chrono>
#include <clocale>
#include <cstdlib>
#include <locale>
#include <span>

#include "twins.hpp"

namespace test {
namespace {

using bootstrap::Context;
using bootstrap::parse;
using bootstrap::Registry;

std::string report_of(const Registry& registry, std::string_view text) {
  return bootstrap::Error(Context{registry}.check(parse(text))).what();
}

#define EXPECT_HOLDS(text, part) EXPECT_NE(std::string(text).find(part), std::string::npos) << (text)

struct Peer {
  std::string name = "a peer with a long name";
};

// Made by a converter, and it too keeps a view.
struct Slice {
  std::string_view text;
};

struct Keeper {
  Keeper(const std::shared_ptr<Peer>& a_peer, const std::string& a_string, std::string_view a_view,
         const char* a_c_string, const Slice& a_slice, std::span<const std::string_view> a_span)
      : peer(a_peer), string(a_string), view(a_view), c_string(a_c_string), slice(a_slice), span(a_span) {}

  void expect(std::string_view text) const {
    EXPECT_EQ(peer->name, Peer().name);
    for (const std::string_view kept : {std::string_view(string), view, {c_string}, slice.text, span.front()}) {
      EXPECT_EQ(kept, text);
    }
  }

  const std::shared_ptr<Peer>& peer;
  const std::string& string;
  std::string_view view;
  const char* c_string;
  const Slice& slice;
  std::span<const std::string_view> span;
};

// All but the object is gone on return, and allocator.cpp has overwritten it. Each % stands for the value.
std::shared_ptr<Keeper> keep(std::string text, const char* file, std::string_view value,
                             const char* setting = nullptr) {
  for (std::size_t at = 0; (at = text.find('%')) != std::string::npos;) text.replace(at, 1, value);
  Registry registry;
  registry.add<Peer>();
  registry.add_converter<Slice>([](std::string_view part) { return Slice{part}; });
  registry.add<Keeper>()
      .constructor<const std::shared_ptr<Peer>&, const std::string&, std::string_view, const char*, const Slice&,
                   std::span<const std::string_view>>();
  bootstrap::Options options;
  if (setting != nullptr) options.set("v", setting);
  return Context{registry}.prepare(parse(text, file), options).run().get<Keeper>("x");
}

constexpr const char* boot = R"(let v first let w "too long for a short"
  configure Keeper x construct configure Peer end construct % construct % construct % construct % construct [%] end)";
constexpr const char* long_text = "too long for a short string";

TEST(KeptArguments, FromLiteralsOutliveAllButTheObject) {
  keep(boot, "a.boot", "bare")->expect("bare");
  keep(boot, "a.boot", R"("too long for a short string")")->expect(long_text);
  keep(boot, "a.boot", R"("a \"decoded\" string, and long")")->expect("a \"decoded\" string, and long");
  keep(boot, "a.boot", R"(escaped "one\ttwo")")->expect("one\ttwo");
  keep(boot, "a.boot", R"(@"C:\raw"@)")->expect("C:\\raw");
}

TEST(KeptArguments, FromOverridesAndComputedValuesOutliveAllButTheObject) {
  keep(boot, "a.boot", "reference v", long_text)->expect(long_text);
  keep(boot, "a.boot", R"(text "@w string")")->expect(long_text);
  keep(boot, "a.boot", R"x(eval "concat(w, ' string')")x")->expect(long_text);
}

// NOLINTBEGIN(concurrency-mt-unsafe): this program has one thread
TEST(KeptArguments, FromTheEnvironmentOutliveTheVariable) {
  std::string variable = std::string("BOOTSTRAP_TEST_KEPT=") + long_text;
  putenv(variable.data());
  const auto keeper = keep(boot, "a.boot", "env BOOTSTRAP_TEST_KEPT");
  unsetenv("BOOTSTRAP_TEST_KEPT");
  std::fill(variable.begin(), variable.end(), '?');
  keeper->expect(long_text);
}
// NOLINTEND(concurrency-mt-unsafe)

TEST(KeptArguments, FromOtherFormatsOutliveAllButTheObject) {
  const char* spring = R"(<beans><bean id="x" class="Keeper"><constructor-arg><bean class="Peer"/></constructor-arg>
    <constructor-arg value="%"/><constructor-arg value="%"/><constructor-arg value="%"/><constructor-arg value="%"/>
    <constructor-arg><list><value>%</value></list></constructor-arg></bean></beans>)";
  keep(spring, "a.xml", long_text)->expect(long_text);
  keep(spring, "a.xml", "this &amp; that")->expect("this & that");
  keep(spring, "a.xml", "too long ${v} string", "for a short")->expect(long_text);
  const char* xml = R"(<bootstrap version="1"><configure class="Keeper" name="x">
    <construct><configure class="Peer"/></construct>
    <construct value="%"/><construct value="%"/><construct value="%"/><construct value="%"/>
    <construct><list><value>%</value></list></construct></configure></bootstrap>)";
  keep(xml, "a.xml", long_text)->expect(long_text);
  keep(xml, "a.xml", "this &amp; that")->expect("this & that");
  const char* blueprint = "Keeper x { construct: Peer {}, %, %, %, %, [%]; }";
  keep(blueprint, "a.blp", R"("too long for a short string")")->expect(long_text);
  keep(blueprint, "a.blp", R"("one\ttwo")")->expect("one\ttwo");
  keep(blueprint, "a.blp", "0xff")->expect("255");
}

struct Top {
  int id = 0;
};
struct Left : Top {};
struct Right : Top {};
struct Diamond : Left, Right {};

struct Sides {
  Left* left = nullptr;
  std::shared_ptr<Right> right;
  Top* top = nullptr;
};

Registry diamond() {
  Registry registry;
  registry.add<Top>();
  registry.add<Left>(bootstrap::no_fields).base<Top>();
  registry.add<Right>(bootstrap::no_fields).base<Top>();
  registry.add<Diamond>(bootstrap::no_fields).base<Left>().base<Right>();
  registry.add<Sides>();
  return registry;
}

TEST(Bases, OneObjectIsPassedAsTwo) {
  const Context app = Context{diamond()}.load(
      parse("configure Diamond d end configure Sides s with left reference d with right reference d end"));
  EXPECT_EQ(app.get<Sides>("s")->left, app.get<Diamond>("d").get());
  EXPECT_EQ(app.get<Sides>("s")->right, app.get<Diamond>("d"));
}

TEST(Bases, ADiamondWithoutVirtualInheritanceIsAmbiguous) {
  EXPECT_HOLDS(report_of(diamond(), "configure Sides with top configure Diamond end end"), "[ambiguous-base]");
  EXPECT_HOLDS(report_of(diamond(), "configure Diamond with id 1 end"), "[ambiguous-base]");
  EXPECT_HOLDS(report_of(diamond(), "configure Diamond d end let id reference d.id"), "[ambiguous-base]");
  const Context app =
      Context{diamond()}.load(parse("configure Diamond d end")).add("given", std::make_shared<Diamond>());
  for (const char* name : {"d", "given"}) {
    EXPECT_EQ(app.find<Top>(name), nullptr);
    EXPECT_THROW(std::ignore = app.get<Top>(name), bootstrap::Error);
  }
}

struct Timer {
  std::string chosen;
};

template <class T, char Letter>
void add_overload(Registry& registry) {
  registry.add<Timer>().method("wait", [](Timer& timer, const T& /*value*/) { timer.chosen += Letter; });
}

TEST(Overloads, GiveOneAnswerInAllSixOrders) {
  const std::array steps{&add_overload<int, 'i'>, &add_overload<std::chrono::milliseconds, 'd'>,
                         &add_overload<std::string, 's'>};
  std::array<std::size_t, 3> order{0, 1, 2};
  do {
    Registry registry;
    for (const std::size_t step : order) steps.at(step)(registry);
    const Context app = Context{registry}.load(parse(
        R"(configure Timer t with wait 5 with wait 0 with wait 5s with wait soon with wait "5" with wait "5s" end)"));
    EXPECT_EQ(app.get<Timer>("t")->chosen, "iidsss");
  } while (std::next_permutation(order.begin(), order.end()));
}

struct Twin {
  int number = 0;
};

}  // namespace

static void add_local_twins(Registry& registry, std::string_view name, std::string_view boxed_name) {
  struct Local {
    int number = 0;
  };
  registry.add<Local>(name);
  registry.add<Box<Local>>(boxed_name);
}

namespace {

TEST(Namesakes, InAnonymousNamespacesStayDistinct) {
  Registry registry;
  registry.add<Twin>();
  registry.add<Box<Twin>>("Box");
  EXPECT_THROW(add_other_twin(registry, ""), bootstrap::Error);
  add_other_twin(registry, "Other");
  const Context app =
      Context{registry}.load(parse("configure Twin ours with number 7 end configure Other theirs with label x end"));
  EXPECT_EQ(app.get<Twin>("ours")->number, 7);
  EXPECT_EQ(app.find<Twin>("theirs"), nullptr);
  EXPECT_EQ(app.all<Twin>().size(), 1U);
  EXPECT_HOLDS(report_of(registry, "configure Box with content configure Other end end"), "[type-mismatch]");
}

TEST(Namesakes, InStaticFunctionsStayDistinct) {
  Registry registry;
  add_local_twins(registry, "Local", "Box");
  add_other_local_twins(registry);
  EXPECT_HOLDS(report_of(registry, "configure OtherLocal with number 1 end"), "[unknown-property]");
  EXPECT_HOLDS(report_of(registry, "configure OtherBox with content configure Local end end"), "[type-mismatch]");
  EXPECT_NO_THROW(Context{registry}.load(parse("configure OtherBox with content configure OtherLocal end end")));
}

struct DecimalComma : std::numpunct<char> {
  [[nodiscard]] char do_decimal_point() const override { return ','; }
  [[nodiscard]] char do_thousands_sep() const override { return '.'; }
  [[nodiscard]] std::string do_grouping() const override { return "\3"; }
};

// NOLINTBEGIN(concurrency-mt-unsafe): this program has one thread
class GermanLocale : public testing::Test {
  void SetUp() override {
    std::locale::global(std::locale(std::locale::classic(), new DecimalComma));
    setenv("LOCPATH", LOCALE_FOLDER, 1);
    ASSERT_NE(std::setlocale(LC_ALL, "decimal_comma"), nullptr) << "ctest makes this locale, in failures.locale";
    ASSERT_STREQ(std::localeconv()->decimal_point, ",");
  }

  void TearDown() override { std::locale::global(std::locale::classic()); }
};
// NOLINTEND(concurrency-mt-unsafe)

TEST_F(GermanLocale, ReadsNumbersAsAnyOther) {
  const Context app = Context{Registry()}.load(parse(R"(let x 1.23 let long 1.230000000000000000000000001 let comma 1,23
    let time 1.23s let sum eval "1000 + 234" let shown text "@x @sum")"));
  EXPECT_EQ(app.value<float>("x"), 1.23F);
  EXPECT_EQ(app.value<double>("x"), 1.23);
  EXPECT_EQ(app.value<long double>("x"), 1.23L);
  EXPECT_EQ(app.value<double>("long"), 1.23);
  EXPECT_EQ(app.value<std::chrono::milliseconds>("time").count(), 1230);
  EXPECT_EQ(app.value<std::chrono::duration<double>>("time").count(), 1.23);
  EXPECT_EQ(app.value<std::string>("shown"), "1.23 1234");
  EXPECT_THROW(std::ignore = app.value<double>("comma"), bootstrap::Error);
}

template <class T>
void expect_no_minus_one(const Context& app) {
  for (const char* name : {"literal", "hex", "computed", "member"}) {
    EXPECT_THROW(std::ignore = app.value<T>(name), bootstrap::Error) << name << " as " << typeid(T).name();
  }
  EXPECT_EQ(app.value<T>("one"), T{1});
}

TEST(UnsignedTypes, RefuseMinusOne) {
  const Context app = Context{diamond()}.load(parse(R"(configure Top top with id -1 end let member reference top.id
    let literal -1 let hex -0x1 let computed eval "0 - 1" let one 1 let time -1s)"));
  expect_no_minus_one<unsigned char>(app);
  expect_no_minus_one<unsigned short>(app);
  expect_no_minus_one<unsigned>(app);
  expect_no_minus_one<unsigned long>(app);
  expect_no_minus_one<unsigned long long>(app);
  expect_no_minus_one<std::byte>(app);
  EXPECT_THROW(std::ignore = app.value<std::chrono::duration<unsigned>>("time"), bootstrap::Error);
}

}  // namespace
}  // namespace test
