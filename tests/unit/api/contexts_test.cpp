// Contexts, Plans and Options.
#include "../../joining_thread.hpp"
#include "support.hpp"

namespace test {
namespace {

using bootstrap::Context;
using bootstrap::Options;

std::string names_of(const Context& context) {
  std::string names;
  for (const auto& part : context.all<Part>()) names += part->name;
  return names;
}

TEST(Contexts, GetThrowsWhereFindIsNull) {
  const Context app = load(parts(), "let port 80 configure Part server end");
  EXPECT_EQ(app.get<Part>("server"), app.find<Part>("server"));
  EXPECT_FALSE(app.find<Part>("Server"));
  EXPECT_FALSE(app.find<std::string>("server"));
  EXPECT_FALSE(app.find<Part>("port"));
  EXPECT_FAILS(app.get<Part>("sever"), "did you mean 'server'");
  EXPECT_FAILS(app.get<std::string>("server"), "expected std::string, found the test::Part 'server'");
  EXPECT_FAILS(app.get<Part>("port"), "value<T>()");
  EXPECT_FAILS(Context(parts()).get<Part>(""), "[unknown-reference]");
}

TEST(Contexts, ValuesStayTextUntilTheyAreRead) {
  const Context app = load(parts(), "let port 0x50 configure Part p with size 3 end let size reference p.size");
  EXPECT_EQ(app.value<int>("port"), 80);
  EXPECT_EQ(app.value<std::string>("port"), "0x50");
  EXPECT_EQ(load(app, "").value<double>("size"), 3);
  EXPECT_FAILS(app.value<bool>("port"), "'0x50' is not a valid bool");
  EXPECT_FAILS(app.value<int>("absent"), "[unknown-reference]");
}

TEST(Contexts, AllIsInCreationOrder) {
  const Context base = Context(parts()).add("given", std::make_shared<Part>("g"));
  const Context app = load(base, R"(configure Part construct b with peer configure Part inner construct a end end
      configure Part construct c with peer reference given with owned configure Part construct hidden end end)");
  EXPECT_EQ(names_of(app), "gabc");
  EXPECT_EQ(names_of(base), "g");
}

TEST(Contexts, OneBaseCarriesIndependentLoads) {
  const Context base = load(parts(), "configure Part db end let wanted [reference db] let size 4");
  const Context one = load(base, "configure Part x with peer reference db with size reference size end");
  const Context two = load(base, "configure Part x with peer reference db end let same reference wanted");
  EXPECT_NE(one.get<Part>("x"), two.get<Part>("x"));
  EXPECT_EQ(one.get<Part>("x")->peer, two.get<Part>("x")->peer);
  EXPECT_EQ(one.get<Part>("x")->size, 4);
  EXPECT_EQ(two.value<std::vector<std::shared_ptr<Part>>>("same").at(0), base.get<Part>("db"));
  EXPECT_FALSE(base.find<Part>("x"));
  EXPECT_EQ(faults(base, "configure Part db end"), "redefinition");
}

TEST(Contexts, TakeValuesButNoNull) {
  const Context base =
      Context(parts()).add("n", std::make_shared<long>(5)).add("s", std::make_shared<std::string>("a"));
  const auto part = load(base, "configure Part x construct reference s with size reference n end").get<Part>("x");
  EXPECT_EQ(part->name, "a");
  EXPECT_EQ(part->size, 5);
  EXPECT_FAILS(base.add("null", std::shared_ptr<Part>()), "is null");
}

TEST(Plans, CheckOnceAndRunOften) {
  const Context base(parts());
  const bootstrap::Program program = bootstrap::parse("configure Part x with owned configure Part construct y end end");
  EXPECT_TRUE(base.check(program).empty());
  const bootstrap::Plan plan = base.prepare(program);
  EXPECT_EQ(events(), "");
  const Context first = plan.run();
  const Context second = plan.run();
  EXPECT_EQ(events(), "+y +part +y +part");
  EXPECT_NE(first.get<Part>("x")->owned, second.get<Part>("x")->owned);
  EXPECT_FAILS(base.prepare(bootstrap::parse("configure Part", "a.boot")), "a.boot:1:1: error");
}

TEST(Plans, AndContextsServeManyThreads) {
  const Context base = load(parts(), "configure Part db with size 7 end let sizes [1, 2]");
  const bootstrap::Program program =
      bootstrap::parse("configure Part x with peer reference db with size reference db.size finally stop end");
  const bootstrap::Program faulty = bootstrap::parse("\nconfigure Part with szie 1 end");
  const bootstrap::Plan plan = base.prepare(program);
  std::vector<JoiningThread> threads;
  threads.reserve(4);
  while (threads.size() < 4) {
    threads.emplace_back([&] {
      for (int round = 0; round < 50; ++round) {
        EXPECT_EQ(plan.run().get<Part>("x")->size, 7);
        EXPECT_EQ(base.load(program).get<Part>("x")->peer, base.get<Part>("db"));
        EXPECT_EQ(summary(base.check(faulty)), "2:21 [unknown-property]");
        EXPECT_EQ(base.value<std::vector<int>>("sizes").size(), 2U);
      }
    });
  }
}

constexpr std::string_view service = R"(
    let size 1
    configure Part db construct d with size reference size with peer configure Part pool construct p end
      finally stop end
    configure Part web construct w with peer reference db with size 2 with Size 3 end
    configure Part job construct j with peer configure Part construct n with peer reference db end end)";

TEST(Options, SetReplacesALetOrEveryWithOrAddsOne) {
  const Context app =
      load(parts(), service,
           Options().set("size", "4").set("size", "5").set("web.SIZE", "6").set("pool.name", "a \"b\" end"));
  EXPECT_EQ(app.value<int>("size"), 5);
  EXPECT_EQ(app.get<Part>("db")->size, 5);
  EXPECT_EQ(app.get<Part>("web")->size, 6);
  EXPECT_EQ(app.get<Part>("pool")->name, "a \"b\" end");
}

TEST(Options, SetDropsTheObjectsThatItTakesThePlaceOf) {
  const Context app = load(parts(), service, Options().set("job.peer", "null"));
  EXPECT_EQ(events(), "+p +d +w +j");
  EXPECT_FALSE(app.get<Part>("job")->peer);
}

TEST(Options, AFaultInASetValueNamesIt) {
  EXPECT_FAILS(load(parts(), service, Options().set("size", "big")), "the override 'size'");
  EXPECT_FAILS(load(parts(), service, Options().set("web.size", "big")), "the override 'web.size'");
  EXPECT_EQ(faults(parts(), service, Options().set("web.size", "big")), "bad-value");
}

struct Padding {
  virtual ~Padding() = default;
};
struct Fake : Padding, Part {};

TEST(Options, ReplaceBuildsNeitherTheDefinitionNorWhatIsNestedInIt) {
  const auto fake = std::make_shared<Fake>();
  {
    const Context app = load(parts(), service, Options().replace("db", fake));
    EXPECT_EQ(app.get<Part>("web")->peer, fake);
    EXPECT_EQ(app.get<Fake>("db"), fake);
    EXPECT_FALSE(app.find<Part>("pool"));
  }
  EXPECT_EQ(events(), "+w +n +j -j -n -w");
  EXPECT_EQ(fake.use_count(), 1);
}

TEST(Options, AReplacementIsTypeChecked) {
  EXPECT_EQ(faults(parts(), service, Options().replace("db", std::make_shared<Padding>())),
            "type-mismatch type-mismatch");
  EXPECT_FAILS(Options().replace("db", std::shared_ptr<Part>()), "is null");
  EXPECT_EQ(faults(parts(), std::string(service) + " configure Part with peer reference pool end",
                   Options().replace("db", std::make_shared<Part>())),
            "bad-option");
}

TEST(Options, OnlyBuildsWhatIsNeeded) {
  EXPECT_EQ(names_of(load(parts(), service, Options().only({"job"}))), "pdj");
  EXPECT_EQ(events(), "+p +d +n +j d.stop -j -n -d -p");
  EXPECT_EQ(names_of(load(parts(), service, Options().only({"pool"}))), "p");
  EXPECT_EQ(names_of(load(parts(), service, Options().only({"web", "job"}))), "pdwj");
  EXPECT_EQ(names_of(load(parts(), service, Options().only({"web"}).replace("db", std::make_shared<Part>("f")))), "fw");
  EXPECT_FALSE(load(parts(), service, Options().only({"job"})).find<Part>("web"));
}

TEST(Options, WhatIsNotBuiltNeedsNoVariableOrClass) {
  constexpr std::string_view text = R"(let key env BOOTSTRAP_TEST_UNSET
      configure Absent db with key reference key end configure Part web with peer reference db end)";
  EXPECT_EQ(faults(parts(), text), "unset-variable unknown-class");
  EXPECT_EQ(load(parts(), text, Options().replace("db", std::make_shared<Part>("f"))).get<Part>("web")->peer->name,
            "f");
}

TEST(Options, ThatMatchNothingAreErrors) {
  EXPECT_EQ(faults(parts(), service,
                   Options().set("sise", "1").set("wbe.size", "1").replace("bd", std::make_shared<Part>()).only({"x"})),
            "bad-option bad-option bad-option bad-option");
  EXPECT_EQ(faults(parts(), service, Options().set("web.szie", "1")), "unknown-property");
}

TEST(Options, WarningsGoToTheCallbackInPlaceOfStandardError) {
  constexpr std::string_view text = "let a 1\nlet a 2";
  std::vector<bootstrap::Diagnostic> warnings;
  testing::internal::CaptureStderr();
  load(parts(), text, Options().on_warning([&](const bootstrap::Diagnostic& warning) { warnings.push_back(warning); }));
  load(parts(), text);
  const std::string printed = testing::internal::GetCapturedStderr();
  ASSERT_EQ(summary(warnings), "2:5 [redefinition]");
  EXPECT_EQ(printed, to_string(warnings[0]));
}

}  // namespace
}  // namespace test
