// Ownership, shutdown and rollback, and Configurables.
#include <exception>
#include <optional>
#include <stdexcept>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Context;
using bootstrap::Options;
using bootstrap::Registry;

TEST(Ownership, AnObjectGoesToEveryKindOfHandle) {
  Registry registry = parts();
  std::weak_ptr<const Part> watched;
  registry.add<Part>().method("all", [&](Part& self, Part& reference, const Part* pointer,
                                         const std::shared_ptr<const Part>& shared, const std::weak_ptr<Part>& weak,
                                         std::reference_wrapper<Part> wrapper) {
    self.size = &reference == pointer && pointer == shared.get() && shared == weak.lock() && &wrapper.get() == pointer;
    watched = weak;
  });
  {
    const Context app = load(registry, R"(configure Part a end
        configure Part b call all reference a reference a reference a reference a reference a end)");
    EXPECT_EQ(app.get<Part>("b")->size, 1);
    EXPECT_FALSE(watched.expired());
  }
  EXPECT_TRUE(watched.expired());
}

struct Token {
  Token() = default;
  Token(const Token& /*other*/) { note("copy"); }
  Token(Token&& /*other*/) noexcept { note("move"); }
};

TEST(Ownership, OnlyAnUnnamedNestedObjectIsMoved) {
  Registry registry = parts();
  registry.add<Token>()
      .method("stop", [](Token& /*token*/) {})
      .method("value", [](Token& /*self*/, Token /*token*/) {})  // NOLINT(performance-unnecessary-value-param)
      .method("rvalue", [](Token& /*self*/, Token&& /*token*/) {});
  load(registry, R"(let held configure Token end
      configure Token with value configure Token end with value configure Token named end
        with value configure Token finally stop end with value reference held end)");
  EXPECT_EQ(events(), "move copy copy copy");
  EXPECT_EQ(faults(registry, "configure Token with rvalue configure Token end with rvalue configure Token t end end"),
            "ownership");
}

TEST(Ownership, AUniquePtrTakesNothingThatIsStillNeeded) {
  EXPECT_EQ(faults(parts(), R"(let held configure Part end
      configure Part with owned configure Part named end with peer configure Part with peer reference named end
        with owned configure Part finally stop end
        with owned reference held with owned null end)"),
            "ownership ownership ownership");
}

struct Derived : Token {};

TEST(Ownership, AUniquePtrToABaseNeedsAVirtualDestructor) {
  Registry registry = parts();
  registry.add<Derived>().base<Token>();
  registry.add<Part>().method("own", [](Part& /*part*/, std::unique_ptr<Token> /*token*/) {});
  EXPECT_FAILS(load(registry, "configure Part with own configure Derived end end"), "no virtual destructor");
}

TEST(Ownership, AConstObjectStaysConst) {
  const Context base = Context(parts()).add("fixed", std::make_shared<const Part>());
  EXPECT_EQ(faults(base, "configure Part with peer reference fixed with size reference fixed.size end"),
            "type-mismatch");
  EXPECT_FALSE(base.find<Part>("fixed"));
  EXPECT_TRUE(base.find<const Part>("fixed"));
}

TEST(Shutdown, WaitsForTheLastHandle) {
  std::optional<Context> first = load(parts(), R"(configure Part a construct a finally stop end
                                                  configure Part construct b finally stop end)");
  std::optional<Context> second = load(*first, "configure Part construct c with peer reference a finally stop end");
  std::shared_ptr<Part> pointer = first->get<Part>("a");
  first.reset();
  EXPECT_EQ(events(), "+a +b +c");
  second.reset();
  EXPECT_EQ(events(), "c.stop -c");
  pointer.reset();
  EXPECT_EQ(events(), "b.stop a.stop -b -a");
}

TEST(Shutdown, AnOlderLoadWaitsForANewerOne) {
  std::shared_ptr<Part> newer = load(load(parts(), "configure Part construct a finally stop end"),
                                     "configure Part b construct b finally stop end")
                                    .get<Part>("b");
  EXPECT_EQ(events(), "+a +b");
  newer.reset();
  EXPECT_EQ(events(), "b.stop -b a.stop -a");
}

TEST(Shutdown, GoesOnAfterAFinallyThatThrows) {
  std::vector<bootstrap::Diagnostic> warnings;
  load(parts(), "configure Part construct a finally stop end\nconfigure Part construct b finally fail finally stop end",
       Options().on_warning([&](const bootstrap::Diagnostic& warning) { warnings.push_back(warning); }));
  EXPECT_EQ(events(), "+a +b b.stop a.stop -b -a");
  ASSERT_EQ(summary(warnings), "2:36 [finally-failed]");
  EXPECT_EQ(warnings[0].severity, bootstrap::Severity::warning);
}

TEST(Shutdown, OfALongChainOfLoadsNeedsNoDeepStack) {
  const auto part = std::make_shared<Part>();
  std::optional<Context> context = load(parts(), "configure Part first end");
  for (int i = 0; i < 30'000; ++i) context = context->add("p" + std::to_string(i % 5000), part);
  EXPECT_EQ(context->get<Part>("p17").get(), part.get());
  EXPECT_TRUE(context->find<Part>("first"));
  context.reset();
  EXPECT_EQ(part.use_count(), 1);
}

TEST(Rollback, NestsTheCauseAndLeavesTheBaseAlone) {
  const Context base = load(parts(), "configure Part base construct base finally stop end");
  try {
    load(base, R"(configure Part a construct a with peer reference base finally stop end
configure Part construct b with owned configure Part construct c end call fail finally stop end
configure Part construct never end)");
    ADD_FAILURE() << "nothing was thrown";
  } catch (const bootstrap::Error& error) {
    EXPECT_EQ(events(), "+base +a +c +b -b -c a.stop -a");
    EXPECT_EQ(summary(error.diagnostics()), "2:75 [start-failed]");
    EXPECT_NE(error.diagnostics().at(0).message.find("call fail()"), std::string::npos);
    EXPECT_THROW(std::rethrow_if_nested(error), std::domain_error);
  }
  EXPECT_FALSE(base.find<Part>("a"));
  EXPECT_EQ(base.get<Part>("base")->name, "base");
}

TEST(Rollback, ReleasesWhatAThrowingFactoryWasGiven) {
  Registry registry = parts();
  registry.add<Part>().factory("broken", [](std::unique_ptr<Part> first, const std::unique_ptr<Part>& /*second*/) {
    try {
      first->fail();
    } catch (...) {
      std::throw_with_nested(std::runtime_error("outer"));
    }
    return first;
  });
  EXPECT_FAILS(load(registry, R"(configure Part::broken construct configure Part construct a end
                                                        construct configure Part construct b end end)"),
               "outer: a broke");
  EXPECT_EQ(events(), "+a +b -a -b");
}

class Assembler : public bootstrap::Configurable<Part> {
 public:
  ~Assembler() override { note("-assembler"); }
  void set_size(int size) { size_ = size; }

 private:
  std::shared_ptr<Part> configure(const bootstrap::Properties& rest) override {
    auto part = std::make_shared<Part>("product");
    part->size = size_;
    for (const bootstrap::Property& property : rest) {
      if (property.name() == "nothing") return nullptr;
      if (property.name() == "owned") part->owned = property.as<std::unique_ptr<Part>>();
      if (property.name() == "peer") part->peer = property.as<std::shared_ptr<Part>>();
      if (property.name() == "sizes") part->size += property.as<std::vector<int>>().at(1);
      if (property.name() == "twin") part->name = property.as<const Part&>().name;
      note(std::string(property.name()) + (property.is_literal() ? "=text" : "=other"));
    }
    return part;
  }

  int size_ = 0;
};

Registry assemblers() {
  Registry registry = parts();
  registry.add<Assembler>().members<&Assembler::set_size>();
  return registry;
}

TEST(Configurables, ConvertTheRestAsParametersWould) {
  const Context app = load(assemblers(), R"(configure Part a construct a with size 20 end
      configure Assembler x with size 1 with sizes [10, reference a.size] with Size big with twin reference a
        with owned configure Part construct b end with peer configure Part construct c end end)");
  EXPECT_EQ(events(), "+a +b +c +product sizes=other Size=text twin=other owned=other peer=other");
  const auto product = app.get<Part>("x");
  EXPECT_EQ(product->size, 21);
  EXPECT_EQ(product->name + product->owned->name + product->peer->name, "abc");
  EXPECT_FALSE(app.find<Assembler>("x"));
}

TEST(Configurables, LiveAsLongAsTheirProduct) {
  const auto holder = std::make_shared<Part>();
  Registry registry = assemblers();
  registry.add<Part>().method("hand_over", [&](Part& part) { holder->peer = part.peer; });
  load(registry, "configure Part with peer configure Assembler end call hand_over end");
  EXPECT_EQ(events(), "+product +part -part");
  holder->peer.reset();
  EXPECT_EQ(events(), "-product -assembler");
}

TEST(Configurables, FailTheStartAtTheValueThatDoesNotFit) {
  EXPECT_FAILS(load(assemblers(), "configure Assembler with sizes [1, x] end"), "test.boot:1:36: error: 'x'");
  EXPECT_EQ(events(), "+product -product -assembler");
  EXPECT_FAILS(load(assemblers(), "configure Assembler with nothing 1 end"), "null");
  EXPECT_FAILS(load(assemblers(), "configure Assembler with owned configure Part named end end"), "[ownership]");
}

}  // namespace
}  // namespace test
