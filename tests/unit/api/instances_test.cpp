// An object keeps what it was lent for as long as it lives, whoever owns it.
#include <span>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Context;
using bootstrap::Options;
using bootstrap::Registry;

struct Subscriber {
  explicit Subscriber(const std::string& given) : channel(given) {}
  Subscriber(const Subscriber&) = delete;
  Subscriber& operator=(const Subscriber&) = delete;
  virtual ~Subscriber() { note("-" + channel + std::string(view) + (helper != nullptr ? "+" + helper->name : "")); }

  const std::string& channel;
  std::string_view view;
  const Part* helper = nullptr;
};

struct SelfSharing : Subscriber, std::enable_shared_from_this<SelfSharing> {
  using Subscriber::Subscriber;
};

struct Hub {
  Hub() = default;
  Hub(const Hub&) = delete;
  Hub& operator=(const Hub&) = delete;
  ~Hub() { note("-hub"); }

  std::vector<std::shared_ptr<Subscriber>> members;
};

struct Installer {};

Registry hubs() {
  Registry registry = parts();
  registry.add<Hub>("Hub", bootstrap::no_fields);
  registry.add<Subscriber>("Subscriber")
      .constructor<const std::string&>()
      .factory("make", [](const std::string& channel) { return std::make_shared<Subscriber>(channel); })
      .members<&Subscriber::view, &Subscriber::helper>()
      .method("join", [](std::shared_ptr<Subscriber> self, const std::shared_ptr<Hub>& hub) {
        hub->members.push_back(std::move(self));
      });
  registry.add<SelfSharing>("SelfSharing")
      .base<Subscriber>()
      .constructor<const std::string&>()
      .method("enter", [](SelfSharing& self, Hub& hub) { hub.members.push_back(self.shared_from_this()); });
  registry.add<Installer>("Installer")
      .method("put", [](Installer& /*self*/, std::shared_ptr<Subscriber> member, Hub& hub) {
        hub.members.push_back(std::move(member));
      });
  return registry;
}

TEST(Instances, AnObjectThatAnEarlierOneOwnsKeepsItsTextAndWhatItBorrows) {
  const std::string lent = " construct a.channel.with.a.long.name with view /v with helper reference p ";
  for (const std::string& rest :
       {"Subscriber" + lent + "call join reference hub", "Subscriber::make" + lent + "call join reference hub",
        "SelfSharing" + lent + "call enter reference hub",
        "Subscriber s" + lent + "end configure Installer call put reference s reference hub"}) {
    load(hubs(), "configure Hub hub end configure Part p construct p end configure " + rest + " end");
    EXPECT_EQ(events(), "+p -hub -a.channel.with.a.long.name/v+p -p") << rest;
  }
}

TEST(Instances, AnObjectThatTheProgramOwnsKeepsThemAfterTheShutdown) {
  auto hub = std::make_shared<Hub>();
  load(Context{hubs()}.add("hub", hub),
       "configure Part p construct p finally stop end "
       "configure Subscriber construct a.channel.with.a.long.name with view /v with helper reference p call join "
       "reference hub end");
  EXPECT_EQ(events(), "+p p.stop");
  hub.reset();
  EXPECT_EQ(events(), "-hub -a.channel.with.a.long.name/v+p -p");
}

TEST(Instances, ALongChainOfBorrowersGoesWithoutRecursion) {
  struct Link {
    Link* next = nullptr;
  };
  std::shared_ptr<Link> escaped;
  Registry registry;
  registry.add<Link>("Link", bootstrap::no_fields)
      .members<&Link::next>()
      .method("escape", [&](std::shared_ptr<Link> self) { escaped = std::move(self); });
  constexpr int length = 30'000;
  std::string text = "configure Link n0 end\n";
  for (int i = 1; i < length; ++i)
    text += "configure Link n" + std::to_string(i) + " with next reference n" + std::to_string(i - 1) +
            (i + 1 == length ? " call escape end" : " end\n");
  load(registry, text);
  int count = 0;
  for (const Link* link = escaped.get(); link != nullptr; link = link->next) ++count;
  EXPECT_EQ(count, length);
}

TEST(Instances, ALongChainOfReplacementsShutsDown) {
  const Context base{parts()};
  const bootstrap::Program program = bootstrap::parse("configure Part p end");
  std::shared_ptr<Part> latest = base.load(program).get<Part>("p");
  for (int i = 0; i < 20'000; ++i) latest = base.load(program, Options().replace("p", latest)).get<Part>("p");
  EXPECT_EQ(events(), "+part");
  latest.reset();
  EXPECT_EQ(events(), "-part");
}

TEST(Instances, MembersGoInTheOppositeOrderOfTheirReading) {
  struct Opener {};
  Registry registry = parts();
  registry.add<Opener>("Opener").method("open", [](Opener& /*self*/) { return std::make_unique<Part>("outer"); });
  registry.add<Part>("Part").method("open", [](Part& /*self*/) { return std::make_unique<Part>("inner"); });
  load(registry, "configure Opener o end configure Part construct user with peer reference o.open.open end");
  EXPECT_EQ(events(), "+user +outer +inner -user -inner -outer");
}

TEST(Instances, AFinallyReadsAtShutdown) {
  Registry registry = parts();
  registry.add<Part>("Part").method(
      "tell", [](Part& /*self*/, int size, const std::string& name) { note(name + std::to_string(size)); });
  {
    const Context app = load(registry,
                             "configure Part a construct a end configure Part construct b finally tell reference "
                             "a.size reference a.name end");
    app.get<Part>("a")->size = 7;
    app.get<Part>("a")->name = "z";
  }
  EXPECT_EQ(events(), "+a +b z7 -b -z");
}

TEST(Instances, PointersFromValueKeepTheLoad) {
  struct Pair {
    std::string_view label;
    std::shared_ptr<Part> part;
  };
  Registry registry = parts();
  registry.add<Pair>("Pair");
  const std::string text =
      "configure Part p construct p finally stop end let all [ reference p ] let pair { label: left, part: reference p "
      "}";
  auto all = load(registry, text).value<std::vector<std::shared_ptr<Part>>>("all");
  EXPECT_EQ(events(), "+p");
  all.clear();
  EXPECT_EQ(events(), "p.stop -p");

  Pair pair = load(registry, text).value<Pair>("pair");
  EXPECT_EQ(events(), "+p");
  EXPECT_EQ(pair.label, "left");
  pair = {};
  EXPECT_EQ(events(), "p.stop -p");
}

TEST(Instances, ViewsFromValueLastAsLongAsTheLoad) {
  struct Views {
    std::span<const std::string> words;
  };
  Registry registry;
  registry.add<Views>("Views");
  const Context app = load(registry, "let views { words: [ a.word.that.is.too.long.for.a.small.string b ] }");
  EXPECT_EQ(app.value<Views>("views").words[0], "a.word.that.is.too.long.for.a.small.string");
}

struct Budget {
  std::shared_ptr<int> left;
};

struct Spender {
  void spend(Budget budget) { left = --*std::exchange(budget.left, nullptr); }

  int left = 0;
  std::weak_ptr<Budget> watched;
};

Registry budgets() {
  Registry registry;
  registry.add_converter<Budget>(
      [](const std::string& text) { return Budget{std::make_shared<int>(std::stoi(text))}; });
  registry.add<Spender>("Spender").members<&Spender::spend>();
  return registry;
}

TEST(Instances, EachRunGetsItsOwnConvertedValue) {
  const bootstrap::Plan plan = Context{budgets()}.prepare(bootstrap::parse("configure Spender x call spend 5 end"));
  EXPECT_EQ(plan.run().get<Spender>("x")->left, 4);
  EXPECT_EQ(plan.run().get<Spender>("x")->left, 4);
}

TEST(Instances, AWeakPointerToAConvertedValueIsAlive) {
  const std::weak_ptr<Budget> budget = make<Spender>(budgets(), "Spender x with watched 5")->watched;
  EXPECT_TRUE(budget.expired()) << "it goes with its object";
  const auto spender = make<Spender>(budgets(), "Spender x with watched 5");
  ASSERT_FALSE(spender->watched.expired());
  EXPECT_EQ(*spender->watched.lock()->left, 5);
}

TEST(Instances, AnObjectBehindALetOutlastsItsReplacedUser) {
  const Context app = load(parts(), "let a configure Part construct a end configure Part b with peer reference a end",
                           Options().replace("b", std::make_shared<Part>("mock")));
  EXPECT_TRUE(events().ends_with("+a"));
  EXPECT_NE(app.find<Part>("a"), nullptr);
}

}  // namespace
}  // namespace test
