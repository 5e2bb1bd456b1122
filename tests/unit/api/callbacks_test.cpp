// Methods and function objects as a std::function.
#include <thread>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Registry;

struct Special : Part {
  using Part::Part;
};

class Target {
 public:
  int next() { return ++count_; }
  [[nodiscard]] std::int64_t sum(std::int64_t left, int right) const { return left + right; }
  void append(std::string& text, std::string_view more) const { text += more; }
  [[nodiscard]] std::string bytes(const char* data, std::size_t size) const { return {data, size}; }
  [[nodiscard]] const std::string& label() const { return label_; }
  void rename(Part& part) const { part.name = label_; }
  void keep(std::shared_ptr<const Part> part) { kept_ = std::move(part); }
  void adopt(std::unique_ptr<Part> part) { kept_ = std::move(part); }
  [[nodiscard]] std::unique_ptr<Special> create(const std::string& name) const {
    return std::make_unique<Special>(name);
  }
  [[nodiscard]] std::size_t drain(std::vector<std::unique_ptr<Part>> parts) const {
    return std::exchange(parts, {}).size();
  }
  [[nodiscard]] std::function<int()> counter() const {
    return [] { return 42; };
  }
  void hear(int /*number*/) { note("int"); }
  void hear(const std::string& /*text*/) { note("text"); }
  void hear() { note("nothing"); }
  [[nodiscard]] bool operator()(int number) const { return number > count_; }

 private:
  int count_ = 0;
  std::string label_ = "too long for a short string";
  std::shared_ptr<const Part> kept_;
};

template <class Call>
struct Holder {
  std::function<Call> callback;
};

Registry targets() {
  Registry registry = parts();
  registry.add<Special>().base<Part>();
  registry.add<Target>()
      .members<&Target::next, &Target::sum, &Target::append, &Target::bytes, &Target::label, &Target::rename,
               &Target::keep, &Target::adopt, &Target::create, &Target::drain, &Target::counter, &Target::operator(),
               static_cast<void (Target::*)(int)>(&Target::hear), static_cast<void (Target::*)()>(&Target::hear),
               static_cast<void (Target::*)(const std::string&)>(&Target::hear)>()
      .method("owners", [](const std::shared_ptr<Target>& self) { return self.use_count() > 0; });
  return registry;
}

template <class Call>
std::shared_ptr<std::function<Call>> bound(const std::string& value) {
  Registry registry = targets();
  registry.add<Holder<Call>>("Holder");
  const auto holder = load(registry, "configure Target t end configure Holder x with callback " + value + " end")
                          .template get<Holder<Call>>("x");
  return {holder, &holder->callback};
}

TEST(Callbacks, CallTheMethodEachTimeAndNotBefore) {
  const auto next = bound<int()>("reference t.next");
  EXPECT_EQ((*next)(), 1);
  EXPECT_EQ((*next)(), 2);
  EXPECT_EQ((*bound<int()>("reference t.counter"))(), 42);
  EXPECT_TRUE((*bound<bool()>("reference t.owners"))());
  EXPECT_FALSE(*bound<int()>("null"));
}

TEST(Callbacks, PassValuesAsCppWould) {
  EXPECT_EQ((*bound<double(short, std::size_t, bool)>("reference t.sum"))(1, 2, true), 3.0);
  EXPECT_THROW((*bound<void(int, std::int64_t)>("reference t.sum"))(1, INT64_MAX), std::range_error);
  std::string text = "a";
  (*bound<void(std::string&, const char*)>("reference t.append"))(text, "b");
  EXPECT_EQ(text, "ab");
  const std::array data{'x', '\0', 'y'};
  EXPECT_EQ((*bound<std::string(const char*, int)>("reference t.bytes"))(data.data(), 3), std::string(data.data(), 3));

  const auto label = bound<const std::string&()>("reference t.label");
  EXPECT_EQ(&(*label)(), &(*label)());
  const auto view = bound<std::string_view()>("reference t.label");
  EXPECT_EQ((*view)(), "too long for a short string");
}

TEST(Callbacks, PassObjectsAndPointersToTheirBases) {
  Special special;
  (*bound<void(Special&)>("reference t.rename"))(special);
  EXPECT_EQ(special.name, "too long for a short string");
  auto keep = bound<void(const std::shared_ptr<Special>&)>("reference t.keep");
  (*keep)(std::make_shared<Special>("kept"));
  EXPECT_EQ(events(), "+kept");
  (*keep)(nullptr);
  EXPECT_EQ(events(), "-kept");
  (*bound<void(std::unique_ptr<Special>)>("reference t.adopt"))(std::make_unique<Special>("adopted"));
  EXPECT_EQ(events(), "+adopted -adopted");
  EXPECT_EQ((*bound<std::unique_ptr<Part>(std::string_view)>("reference t.create"))("made")->name, "made");
  EXPECT_EQ(
      (*bound<int(std::vector<std::unique_ptr<Part>>)>("reference t.drain"))(std::vector<std::unique_ptr<Part>>(2)), 2);
}

TEST(Callbacks, PickTheOverloadThatTakesMost) {
  (*bound<void(int)>("reference t.hear"))(1);
  EXPECT_EQ(events(), "int");
  (*bound<void(const char*, int)>("reference t.hear"))("a", 1);
  EXPECT_EQ(events(), "text");
  (*bound<void(double)>("reference t.hear"))(1.5);
  EXPECT_EQ(events(), "nothing");
}

TEST(Callbacks, MayBeFunctionObjects) {
  EXPECT_TRUE((*bound<bool(int)>("reference t"))(1));
  EXPECT_FALSE((*bound<bool(int)>("configure Target end"))(0));
}

TEST(Callbacks, RefuseWhatWouldBeCutOrDangle) {
  EXPECT_FAILS(bound<void(double, int)>("reference t.sum"), "cannot be bound to std::function<void(double, int)>");
  EXPECT_FAILS(bound<std::string_view(const char*, int)>("reference t.bytes"), "cannot be bound");
  EXPECT_FAILS(bound<const int&()>("reference t.next"), "cannot be bound");
  EXPECT_FAILS(bound<void(const Part&)>("reference t.rename"), "cannot be bound");
  EXPECT_FAILS(bound<int()>("reference t.hear"), "candidate: void hear()");
}

TEST(Callbacks, MayRunOnManyThreads) {
  const auto sum = bound<std::int64_t(int, int)>("reference t.sum");
  std::array<std::int64_t, 4> totals{};
  std::vector<std::thread> threads;
  threads.reserve(totals.size());
  for (std::int64_t& total : totals) {
    threads.emplace_back([&] {
      for (int i = 0; i < 100; ++i) total += (*sum)(i, 1);
    });
  }
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(totals, (std::array<std::int64_t, 4>{5050, 5050, 5050, 5050}));
}

}  // namespace
}  // namespace test
