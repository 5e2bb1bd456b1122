// Defines, extends, makers and autowiring beside the program's own objects and earlier loads.
#include <set>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Context;
using bootstrap::Options;

struct Hub {
  ~Hub() { note("-hub" + (watched != nullptr ? " " + watched->name : "") + std::string(label)); }

  void watch(Part* part) { watched = part; }
  void share(std::shared_ptr<Part> part) { shared = std::move(part); }
  void observe(std::weak_ptr<Part> part) { observed = std::move(part); }
  void set_label(std::string_view text) { label = text; }
  std::shared_ptr<Part> make_kept(const std::string& name) { return shared = std::make_shared<Part>(name); }
  static std::shared_ptr<Part> make_shared(Hub& /*hub*/, const std::string& name) {
    return std::make_shared<Part>(name);
  }
  Part* find(const std::string& name) const { return shared && shared->name == name ? shared.get() : nullptr; }

  Part* watched = nullptr;
  std::shared_ptr<Part> shared;
  std::weak_ptr<Part> observed;
  std::string_view label;
};

struct Listener : Part {
  using Part::Part;
  std::shared_ptr<Hub> hub;
};

struct Plugin {
  virtual ~Plugin() = default;
};

struct Codec : Plugin {};

struct Host {
  std::vector<Plugin*> plugins;
};

struct Needs {
  Part& part;
  Hub* hub;
};

struct Either {
  explicit Either(Part& /*part*/) { note("part"); }
  explicit Either(Hub& /*hub*/) { note("hub"); }
};

struct Owner {
  explicit Owner(std::unique_ptr<Part> /*part*/) {}
};

struct Mixed {
  Mixed(int count, const Part& part, const std::string& text, const std::set<std::shared_ptr<Hub>>& hubs) {
    note(std::to_string(count) + part.name + text + std::to_string(hubs.size()));
  }
};

Context composed() {
  bootstrap::Registry registry = parts();
  registry.add<Hub>("Hub")
      .members<&Hub::watch, &Hub::share, &Hub::observe, &Hub::set_label, &Hub::make_kept, &Hub::find, &Hub::shared>()
      .method("make_shared", &Hub::make_shared);
  registry.add<Listener>("Listener").base<Part>().constructor<std::string>().members<&Listener::hub>();
  registry.add<Codec>("Codec").base<Plugin>();
  registry.add<Host>("Host");
  registry.add<Needs>("Needs");
  registry.add<Either>("Either").constructor<Part&>().constructor<Hub&>();
  registry.add<Owner>("Owner").constructor<std::unique_ptr<Part>>();
  registry.add<Mixed>("Mixed")
      .constructor<int, const Part&, const std::string&, const std::set<std::shared_ptr<Hub>>&>();
  return Context(registry);
}

std::string life_of(std::string_view text, const Options& options = {}) {
  const Context base = composed();
  load(base, text, options);
  return events();
}

TEST(Replace, DropsAWholeUseOfADefine) {
  const auto mock = std::make_shared<Part>("mock");
  EXPECT_EQ(life_of(R"(configure Hub hub end
                       define Door takes key
                         configure Part hinge construct env BOOTSTRAP_UNSET end
                         extend hub call watch reference hinge end
                         configure Part construct door with peer reference key end
                       end
                       configure Door door construct configure Part construct key end end
                       configure Part construct user with peer reference door end)",
                    Options().replace("door", mock)),
            "+user -user -hub");
}

TEST(Replace, DropsTheExtendsOfItsObject) {
  const auto mock = std::make_shared<Part>("mock");
  EXPECT_EQ(life_of(R"(configure Hub hub with shared configure Part inner construct inner end end
                       extend hub call watch configure Part construct env BOOTSTRAP_UNSET end end
                       extend hub.shared call stop end
                       extend inner call stop end)",
                    Options().replace("hub", mock)),
            "");
}

TEST(Replace, ReachesAComputedNameAndIsWhatAllAndAutowireGive) {
  const auto mock = std::make_shared<Part>("mock");
  const Context app = load(composed(), R"(autowire
    for name in [a] configure Part text "@|name|_part" with peer configure Part inner end end end
    let every reference all<Part>
    configure Either end)",
                           Options().replace("a_part", mock));
  EXPECT_EQ(events(), "part");
  EXPECT_EQ(app.value<std::vector<std::shared_ptr<Part>>>("every").at(0).get(), mock.get());
  EXPECT_EQ(app.all<Part>().size(), 1U);
}

TEST(Defines, KeepTheirHelpersAndThemselvesFromLaterLoads) {
  const Context app =
      load(composed(), "define Door configure Part hinge end configure Part end end configure Door door end");
  EXPECT_EQ(app.find<Part>("hinge"), nullptr);
  EXPECT_EQ(app.all<Part>(), std::vector{app.get<Part>("door")});
  EXPECT_EQ(faults(app, "configure Door end"), "unknown-class");
}

TEST(Plans, RunTheirExtendsEachTime) {
  const bootstrap::Plan plan = composed().prepare(bootstrap::parse(
      "configure Hub hub end for n in [a] extend hub call watch configure Part construct reference n end end end"));
  for (int run = 0; run < 2; ++run) {
    std::ignore = plan.run();
    EXPECT_EQ(events(), "+a -hub a -a");
  }
}

TEST(Extend, WorksOnAnObjectOfAnEarlierLoad) {
  const Context first = load(composed(), "configure Hub hub end");
  load(first, "extend hub call share configure Part construct a end end");
  EXPECT_EQ(first.get<Hub>("hub")->shared->name, "a");
  EXPECT_EQ(faults(first, "configure Part b end extend hub call watch reference b end"), "ownership");
  EXPECT_EQ(faults(first, "extend hub with label view end"), "ownership");
  events();
  load(first, "configure Part b construct b end extend hub call watch reference b finally watch null end");
  EXPECT_EQ(first.get<Hub>("hub")->watched, nullptr);
  EXPECT_EQ(events(), "+b -b");
}

TEST(Extend, LeavesItsLoansWithAnObjectThatOutlivesTheLoad) {
  std::shared_ptr<Hub> kept;
  bootstrap::Registry registry = parts();
  registry.add<Hub>("Hub").members<&Hub::watch, &Hub::set_label>().method(
      "escape", [&](std::shared_ptr<Hub> self) { kept = std::move(self); });
  load(
      registry,
      R"(configure Hub hub call escape end configure Part a construct a end extend hub with label text "@|6 * 7|" call watch reference a end)");
  EXPECT_EQ(events(), "+a");
  kept.reset();
  EXPECT_EQ(events(), "-hub a42 -a");
}

TEST(Extend, WarnsOnlyOfARingThatOwns) {
  const std::string both = "configure Hub hub end configure Listener a construct a with hub reference hub end ";
  const Context base = composed();
  EXPECT_EQ(faults(base, both + "extend hub call share reference a end"), "ownership-cycle");
  EXPECT_EQ(life_of(both + "extend hub call observe reference a end"), "+a -a -hub");
  EXPECT_EQ(faults(base, both + "extend hub call observe reference a end"), "");
}

TEST(Makers, OwnWhatIsSharedAndBorrowWhatIsPointedTo) {
  EXPECT_EQ(life_of("configure Hub hub end configure reference hub.make_shared construct a finally stop end"),
            "+a a.stop -a -hub");
  EXPECT_EQ(life_of("configure Hub hub end configure reference hub.make_kept construct a end configure reference "
                    "hub.find construct a call stop end"),
            "+a a.stop -hub -a");
  EXPECT_FAILS(life_of("configure Hub hub end configure reference hub.find construct a end"),
               "it returned a null pointer");
}

TEST(Paths, StopAtANullPointer) {
  EXPECT_FAILS(life_of("configure Part with peer.size 1 end"), "null");
  EXPECT_EQ(life_of("configure Part construct a with owned configure Part construct b end with owned.size 1 end"),
            "+b +a -a -b");
}

TEST(All, TakesABaseThatIsNotRegisteredAndEarlierLoads) {
  const Context first = load(composed(), "configure Codec end").add("given", std::make_shared<Codec>());
  const Context second =
      load(first, "configure Codec end configure Host host with plugins reference all<Plugin> end configure Codec end");
  std::vector<Plugin*> expected;
  for (const std::shared_ptr<Plugin>& plugin : second.all<Plugin>()) expected.push_back(plugin.get());
  expected.pop_back();
  EXPECT_EQ(expected.size(), 3U);
  EXPECT_EQ(second.get<Host>("host")->plugins, expected);
}

TEST(Autowire, TakesObjectsOfTheProgramAndOfEarlierLoads) {
  const Context first = load(composed(), "configure Hub hub end").add("given", std::make_shared<Part>("p"));
  events();
  load(first, "autowire configure Hub other end configure Mixed construct 1 construct x end");
  EXPECT_EQ(events(), "1px2 -hub");
}

TEST(Autowire, FillsTheReferencesOfAnAggregate) {
  const Context app = load(composed(), "autowire configure Part a end configure Hub hub end configure Needs needs end");
  EXPECT_EQ(&app.get<Needs>("needs")->part, app.get<Part>("a").get());
  EXPECT_EQ(app.get<Needs>("needs")->hub, app.get<Hub>("hub").get());
}

TEST(Autowire, NeverGuessesOrGivesAway) {
  const Context base = composed();
  EXPECT_EQ(life_of("autowire configure Hub hub end configure Either end"), "hub -hub");
  EXPECT_EQ(faults(base, "autowire configure Hub hub end configure Part a end configure Either end"), "autowire");
  EXPECT_EQ(faults(base, "autowire configure Either end"), "autowire");
  EXPECT_EQ(faults(base, "autowire configure Part a end configure Owner end"), "no-overload");
}

}  // namespace
}  // namespace test
