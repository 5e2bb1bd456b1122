// Who owns an object: unique_ptr with a name or const, raw pointers, and the smart pointers of other libraries.
#include <boost/enable_shared_from_this.hpp>
#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <boost/smart_ptr/intrusive_ref_counter.hpp>
#include <boost/smart_ptr/make_shared.hpp>

#include "support.hpp"

namespace test {
namespace {

// NOLINTNEXTLINE(cppcoreguidelines-virtual-class-destructor): as such classes are written
class Stage : public boost::intrusive_ref_counter<Stage> {
 public:
  explicit Stage(std::string name) : name_(std::move(name)) { note("+" + name_); }
  void set_next(boost::intrusive_ptr<Stage> next) { next_ = std::move(next); }
  [[nodiscard]] const boost::intrusive_ptr<Stage>& next() const { return next_; }

 protected:
  friend void boost::sp_adl_block::intrusive_ptr_release<>(const intrusive_ref_counter*) noexcept;
  virtual ~Stage() { note("-" + name_); }

 private:
  std::string name_;
  boost::intrusive_ptr<Stage> next_;
};

}  // namespace
}  // namespace test

template <std::derived_from<test::Stage> T>
struct bootstrap::counted_by<T> {
  using type = boost::intrusive_ptr<T>;
};

// [shared]
template <class T>
inline constexpr bool bootstrap::shared_pointer<boost::shared_ptr<T>> = true;
// [/shared]

namespace test {
namespace {

using bootstrap::Options;
using bootstrap::Registry;

constexpr std::string_view car =
    "configure Part car construct car with owned configure Part engine construct engine end end";

TEST(NamedNestedObjects, AreNotFoundOnceGivenAway) {
  const bootstrap::Context app = load(parts(), car, Options().set("engine.size", "4"));
  EXPECT_EQ(app.get<Part>("car")->owned->size, 4);
  EXPECT_EQ(app.find<Part>("engine"), nullptr);
  EXPECT_EQ(app.all<Part>().size(), 1U);
  EXPECT_EQ(faults(app, "configure Part with peer reference engine end"), "unknown-reference");
}

TEST(NamedNestedObjects, AreReplacedByAUniquePointerOnce) {
  const bootstrap::Context base(parts());
  const Options options = Options().replace("engine", std::make_unique<Part>("fake"));
  const bootstrap::Plan plan = base.prepare(bootstrap::parse(car), options);
  EXPECT_EQ(plan.run().get<Part>("car")->owned->name, "fake");
  EXPECT_EQ(events(), "+fake +car -car -fake");
  EXPECT_FAILS(plan.run(), "has an owner already");
  EXPECT_FAILS(load(base, car, options), "an earlier run has given");
  EXPECT_FAILS(load(base, car, Options().replace("engine", std::make_shared<Part>())),
               "give replace() a std::unique_ptr");

  events();
  load(base, "configure Part engine end", Options().replace("engine", std::make_unique<Part>("lent")));
  EXPECT_EQ(events(), "+lent -lent");
}

TEST(Factories, ThatReturnAPointerToConstMakeAConstObject) {
  Registry registry = parts();
  registry.add<Part>()
      .factory("unique", [] { return std::make_unique<const Part>("unique"); })
      .factory("shared", [] { return std::make_shared<const Part>("shared"); })
      .method("keep", [](Part& part, std::unique_ptr<const Part> other) { part.name = other->name; });
  const bootstrap::Context app = load(registry, R"(configure Part::shared a call stop end
                                                   configure Part b call keep configure Part::unique end end)");
  EXPECT_EQ(app.get<const Part>("a")->name + app.get<Part>("b")->name, "sharedunique");
  EXPECT_EQ(app.find<Part>("a"), nullptr);
  EXPECT_EQ(faults(app,
                   "configure Part::unique with size 1 end configure Part with peer reference a with owned configure "
                   "Part::unique end end"),
            "type-mismatch type-mismatch type-mismatch");
}

// As Qt's widgets and layouts are.
struct Window {
  Window(Part* its_parent, Part* content) : parent(its_parent) { add(content); }
  // The order in which a vector destroys its elements differs between libraries.
  ~Window() {
    for (std::unique_ptr<Part>& child : children) child.reset();
  }
  void add(Part* part) { children.emplace_back(part); }
  void set_all(const std::vector<Part*>& parts) {
    for (Part* part : parts) add(part);
  }

  Part* parent;
  std::vector<std::unique_ptr<Part>> children;
};

TEST(RawPointers, MayTakeOwnership) {
  Registry registry = parts();
  auto window = registry.add<Window>().constructor<Part*, Part*>().members<&Window::add, &Window::set_all>();
  window.takes_ownership("construct", 1).takes_ownership("add").takes_ownership("set_all");
  registry.add_converter<Part>([](const std::string& name) { return std::make_unique<Part>(name); });
  load(registry, R"(configure Part p construct p end
      configure Window construct reference p construct configure Part named construct a end
        with all [configure Part construct b end] call add c call add null end)");
  EXPECT_EQ(events(), "+c -c +p +a +b +c -a -b -c -p");
  EXPECT_EQ(faults(registry, "configure Part p end configure Window construct null construct reference p end"),
            "ownership");
  EXPECT_FAILS(window.takes_ownership("construct", 2), "[registration]");
  EXPECT_FAILS(window.takes_ownership("ad"), "[registration]");
}

class Filter final : public Stage {
 public:
  using Stage::Stage;

 private:
  ~Filter() override = default;
};

TEST(SmartPointers, WithTheCountInsideMakeAndReleaseTheirClasses) {
  Registry registry = parts();
  registry.add<Stage>().constructor<std::string>().members<&Stage::set_next, &Stage::next>();
  registry.add<Filter>().base<Stage>().constructor<std::string>().factory(
      "made", [] { return boost::intrusive_ptr(new Filter("made")); });
  boost::intrusive_ptr<Stage> kept = load(registry, R"(
      configure Stage a construct a with next configure Filter construct b with next configure Filter::made end end end
      configure Stage c construct c with next reference a.next.next end)")
                                         .get<Stage>("a")
                                         ->next();
  EXPECT_EQ(events(), "+made +b +a +c -c -a");
  EXPECT_EQ(kept->use_count(), 1U);
  kept.reset();
  EXPECT_EQ(events(), "-b -made");
}

struct Session : boost::enable_shared_from_this<Session> {
  void set_part(const boost::shared_ptr<const Part>& given) { part = given; }
  void set_peer(const boost::shared_ptr<Session>& given) { peer = given; }

  boost::shared_ptr<const Part> part;
  boost::weak_ptr<Session> peer;
};

TEST(SmartPointers, WithTheCountOutsideShareAnyObject) {
  Registry registry = parts();
  registry.add<Session>().members<&Session::set_part, &Session::set_peer, &Session::part>();
  registry.add<Part>().factory("boost", [] { return boost::make_shared<Part>("boost"); });
  boost::shared_ptr<Session> kept;
  {
    const bootstrap::Context app = load(registry, R"(configure Session a with part configure Part end end
        configure Session b with peer reference a with part configure Part::boost end end
        configure Part c with name reference b.part.name end)");
    kept = app.get<Session>("a")->shared_from_this();
    EXPECT_EQ(app.get<Session>("b")->peer.lock(), kept);
    events();
  }
  EXPECT_EQ(events(), "-boost -boost");
  kept.reset();
  EXPECT_EQ(events(), "-part");
}

}  // namespace
}  // namespace test
