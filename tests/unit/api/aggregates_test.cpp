// Aggregates, whose fields are found without being listed.
#include <algorithm>
#include <any>
#include <array>
#include <atomic>
#include <chrono>
#include <map>
#include <mutex>
#include <optional>
#include <variant>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Registry;

struct Retry {
  int times = 3;
  std::chrono::seconds pause{1};
};

struct Settings {
  std::string host = "localhost";
  Retry retry;
  std::optional<int> port;
  std::vector<std::string> tags;
  std::array<int, 2> range{};
  std::map<std::string, Retry> by_route;
  std::unique_ptr<Part> part;
};

TEST(Aggregates, TakeFieldsByNameInOrderOrByLabel) {
  Registry registry = parts();
  registry.add<Retry>();
  registry.add<Settings>();
  const auto settings = make<Settings>(registry, R"(Settings x
      construct port: 80 construct example.org construct configure Retry construct 5 end
      with Tags a with Tags [b, c] with Tags d with range [1, 2]
      with ByRoute { slow: configure Retry with pause 2min end } with part configure Part end)");
  EXPECT_EQ(settings->host, "example.org");
  EXPECT_EQ(settings->retry.times, 5);
  EXPECT_EQ(settings->retry.pause.count(), 1);
  EXPECT_EQ(settings->port, 80);
  EXPECT_EQ(settings->tags, (Strings{"b", "c", "d"}));
  EXPECT_EQ(settings->range[1], 2);
  EXPECT_EQ(settings->by_route.at("slow").pause.count(), 120);
  EXPECT_EQ(settings->part->name, "part");
}

struct Constant {
  const int id;
  const std::string label = "none";
  int spare = 1;
};

TEST(Aggregates, ConstFieldsAreConstructed) {
  Registry registry;
  registry.add<Constant>();
  EXPECT_EQ(make<Constant>(registry, "Constant x construct 4")->label, "none");
  const auto both = make<Constant>(registry, "Constant x construct label: a construct id: 5 with spare 6");
  EXPECT_EQ(std::tuple(both->id, both->label, both->spare), std::tuple(5, "a", 6));
  EXPECT_EQ(faults(registry, "configure Constant construct 1 with id 2 end"), "unknown-property");
}

struct Wiring {
  Part& part;
  const std::string& label;
  int count;
};

TEST(Aggregates, ReferenceFieldsAreConstructed) {
  Registry registry = parts();
  registry.add<Wiring>();
  const bootstrap::Context app = load(registry, R"(configure Part p end
      configure Wiring x construct reference p construct "too long for a short string" construct 2 end)");
  EXPECT_EQ(&app.get<Wiring>("x")->part, app.get<Part>("p").get());
  EXPECT_EQ(app.get<Wiring>("x")->label, "too long for a short string");
  EXPECT_EQ(app.get<Wiring>("x")->count, 2);
}

struct Port {
  explicit Port(int value) : number(value) {}
  int number;
};

struct Listener {
  std::string host;
  Port port;
  int backlog = 8;
};

TEST(Aggregates, NeedNoDefaultConstructor) {
  Registry registry;
  registry.add<Port>().constructor<int>();
  registry.add<Listener>();
  const auto listener = make<Listener>(registry, "Listener x construct h construct configure Port construct 80 end");
  EXPECT_EQ(std::tuple(listener->host, listener->port.number, listener->backlog), std::tuple("h", 80, 8));
  EXPECT_EQ(faults(registry, "configure Listener construct h end"), "no-overload");
}

struct Pipeline {
  std::vector<std::unique_ptr<Part>> stages;
  int width = 0;
};

struct Plant {
  Pipeline pipeline;
  std::vector<Pipeline> spares;
};

TEST(Aggregates, ThatOnlySeemCopyableAreMoved) {
  Registry registry = parts();
  registry.add<Pipeline>();
  registry.add<Plant>();
  const auto plant = make<Plant>(registry, R"(Plant x with spares configure Pipeline end
      with pipeline configure Pipeline with stages configure Part end with stages configure Part end end)");
  EXPECT_EQ(plant->pipeline.stages.size(), 2U);
  EXPECT_EQ(plant->spares.size(), 1U);
  EXPECT_EQ(faults(registry, "configure Pipeline p end configure Plant with pipeline reference p end"), "ownership");
}

struct Tree {
  std::string label;
  std::vector<Tree> children;
};

TEST(Aggregates, MayHoldTheirOwnKind) {
  Registry registry;
  registry.add<Tree>();
  const bootstrap::Context app = load(registry, R"(configure Tree leaf construct a end
      configure Tree x with children reference leaf with children configure Tree construct b end end)");
  EXPECT_EQ(app.get<Tree>("x")->children.at(0).label, "a");
  EXPECT_EQ(app.get<Tree>("x")->children.at(1).label, "b");
}

struct Awkward {
  int first = 0;
  std::function<void()> callback;
  std::any anything;
  std::variant<int, std::string> either;
  std::optional<Retry> retry;
  std::shared_ptr<Part> shared;
  void (*handler)() = nullptr;
  int last = 0;
};

struct Guarded {
  std::mutex mutex;
  std::atomic<int> hits;
  int limit = 0;
};

TEST(Aggregates, MayHaveFieldsThatNoFileCanSet) {
  Registry registry;
  registry.add<Awkward>();
  registry.add<Guarded>();
  EXPECT_EQ(load(registry, "configure Awkward x construct 1 with last 2 end").value<Awkward>("x").last, 2);
  EXPECT_EQ(make<Guarded>(registry, "Guarded x with limit 2")->limit, 2);
  EXPECT_EQ(faults(registry, "configure Awkward with handler 1 with callback 1 end"), "unknown-property type-mismatch");
}

TEST(Aggregates, MayBeLocal) {
  struct Local {
    int only_field;
  };
  Registry registry;
  registry.add<Local>();
  EXPECT_EQ(make<Local>(registry, "Local x")->only_field, 0);
  EXPECT_EQ(make<Local>(registry, "Local x with OnlyField 2")->only_field, 2);
}

class Protected {
 protected:
  ~Protected() = default;
};

struct Heir : Protected {
  int size = 1;
};

TEST(Aggregates, ThatBracesCannotMakeAreOrdinaryClasses) {
  Registry registry;
  registry.add<Heir>().members<&Heir::size>();
  EXPECT_EQ(make<Heir>(registry, "Heir x with size 2")->size, 2);
}

struct Extended : Retry {
  char buffer[4];
  unsigned flag : 1;
  int extra;
};

TEST(Aggregates, WithNoFieldsHaveWhatIsListed) {
  Registry registry;
  registry.add<Retry>();
  registry.add<Extended>(bootstrap::no_fields).base<Retry>().members<&Extended::extra>();
  const auto extended = make<Extended>(registry, "Extended x with times 1 with extra 2");
  EXPECT_EQ(std::tuple(extended->times, extended->extra), std::tuple(1, 2));
  EXPECT_EQ(faults(registry, "configure Extended with flag 1 end"), "unknown-property");
}

TEST(Aggregates, HaveArraysAndBitFieldsSetByLambdas) {
  Registry registry;
  registry.add<Extended>(bootstrap::no_fields)
      .method("flag", [](Extended& object, bool on) { object.flag = on; })
      .method("buffer", [](Extended& object, std::array<char, 4> text) { std::ranges::copy(text, object.buffer); });
  const auto extended = make<Extended>(registry, "Extended x with flag yes with buffer [a, b, c, d]");
  EXPECT_TRUE(extended->flag);
  EXPECT_EQ(std::string_view(extended->buffer, 4), "abcd");
}

#define TEN(p) p##0, p##1, p##2, p##3, p##4, p##5, p##6, p##7, p##8, p##9
struct Hundred {
  int TEN(a), TEN(b), TEN(c), TEN(d), TEN(e), TEN(f), TEN(g), TEN(h), TEN(i), TEN(j);
};

TEST(Aggregates, MayHaveAHundredFields) {
  Registry registry;
  registry.add<Hundred>();
  const auto hundred = make<Hundred>(registry, "Hundred x construct 1 with e5 2 with j9 3");
  EXPECT_EQ(std::tuple(hundred->a0, hundred->a1, hundred->e5, hundred->j9), std::tuple(1, 0, 2, 3));
}

}  // namespace
}  // namespace test
