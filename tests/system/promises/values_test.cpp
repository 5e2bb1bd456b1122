// A user's program that names what describes ownership, statuses and copies. It must build and pass with every later
// release.
#include <gtest/gtest.h>

#include <atomic>
#include <bitset>
#include <bootstrap/bootstrap.hpp>
#include <bootstrap/traits.hpp>
#include <functional>
#include <regex>

#include "signature.hpp"

namespace {

template <class T>
class Counted {
 public:
  Counted() = default;
  explicit Counted(T* object) : object_(object) {}
  Counted(const Counted& other) : object_(other.object_) {
    if (object_ != nullptr) ++object_->references;
  }
  Counted& operator=(Counted other) {
    std::swap(object_, other.object_);
    return *this;
  }
  ~Counted() {
    if (object_ != nullptr && --object_->references == 0) delete object_;
  }

  T& operator*() const { return *object_; }
  explicit operator bool() const { return object_ != nullptr; }

 private:
  T* object_ = nullptr;
};

template <class T>
struct Shared : std::shared_ptr<T> {
  using std::shared_ptr<T>::shared_ptr;
};

struct Node {
  int references = 1;
};

class Queue {
  std::vector<std::unique_ptr<int>> items_;
};

}  // namespace

template <>
inline constexpr bool bootstrap::move_only<Queue> = true;

template <>
struct bootstrap::counted_by<Node> {
  using type = Counted<Node>;
  static type share(Node* node) {
    ++node->references;
    return type(node);
  }
};

template <class T>
inline constexpr bool bootstrap::shared_pointer<Shared<T>> = true;

namespace {

using namespace bootstrap;

struct Owner {
  int adopt(Queue* queue) {
    owned.reset(queue);
    return queue != nullptr ? 0 : 1;
  }

  Counted<Node> node;
  Shared<Queue> shared;
  Queue moved;
  std::unique_ptr<Queue> owned;
};

using Builder = ClassBuilder<Owner>;
using Explain = const char* (*)(int);

static_assert(has<Builder, Builder(std::string_view) const>(&ClassBuilder<Owner>::takes_ownership));
static_assert(has<Builder, Builder(std::string_view, std::size_t) const>(&ClassBuilder<Owner>::takes_ownership));
static_assert(has<Registry, Registry&(Explain)>(&Registry::add_status<int, Explain>));
static_assert(has<Options, Options&(std::string_view, std::unique_ptr<Queue>)&>(&Options::replace<Queue>));
static_assert(has<Options, Options(std::string_view, std::unique_ptr<Queue>) &&>(&Options::replace<Queue>));

TEST(Values, AreOwnedAsDeclared) {
  Registry registry;
  registry.add<Node>();
  registry.add<Queue>();
  registry.add<Owner>().members<&Owner::adopt>().takes_ownership("adopt");
  registry.add_status<int>([](int status) { return status == 0 ? "" : "no queue"; });
  auto queue = std::make_unique<Queue>();
  const Queue* given = queue.get();
  const Context app = Context{registry}.load(parse(R"(configure Queue lent end
      configure Owner owner with node configure Node end with shared reference lent with moved configure Queue end
        call adopt configure Queue inner end end)"),
                                             Options{}.replace("inner", std::move(queue)));
  const auto owner = app.get<Owner>("owner");
  EXPECT_EQ((*owner->node).references, 2);
  EXPECT_EQ(owner->shared.get(), app.get<Queue>("lent").get());
  EXPECT_EQ(owner->owned.get(), given);
  EXPECT_THROW(app.load(parse("configure Owner call adopt null end")), Error);
}

struct Doubler {
  int operator()(int number) const { return 2 * number; }
};

class Target {
 public:
  void set_numbers(std::initializer_list<int> given) { numbers = given; }

  std::regex pattern;
  std::bitset<4> bits;
  std::atomic<int> count = 0;
  std::wstring wide;
  std::u8string narrow;
  std::u16string middle;
  std::function<int(int)> function;
  std::vector<int> numbers;
};

// The stored files have the other types.
TEST(Values, FitTheStandardTypes) {
  Registry registry;
  registry.add<Doubler>().method("operator()", &Doubler::operator());
  registry.add<Target>(no_fields)
      .members<&Target::pattern, &Target::bits, &Target::count, &Target::wide, &Target::narrow, &Target::middle,
               &Target::function, &Target::set_numbers>();
  const Context app = Context{registry}.load(parse(R"(configure Doubler twice end
      configure Target target with pattern a+ with bits 1010 with count 3 with wide w with narrow n with middle m
        with function reference twice with numbers [1, 2] end)"));
  const auto target = app.get<Target>("target");
  EXPECT_TRUE(std::regex_match("aa", target->pattern));
  EXPECT_EQ(target->bits.to_ulong(), 10U);
  EXPECT_EQ(target->count.load(), 3);
  EXPECT_TRUE(target->wide == L"w" && target->narrow == u8"n" && target->middle == u"m");
  EXPECT_EQ(target->function(4), 8);
  EXPECT_EQ(target->numbers, (std::vector{1, 2}));
}

}  // namespace
