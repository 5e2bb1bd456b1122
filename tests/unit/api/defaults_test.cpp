// Aggregates from `construct`, maps and lists get the values that C++ would give them.
#include <atomic>
#include <boost/circular_buffer.hpp>
#include <map>
#include <mutex>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Registry;

struct Ports {
  std::string host = "localhost";
  int port = 0;
  int admin = port + 1;
  std::shared_ptr<Part> part;
  std::string scheme = "http";
  std::string url = scheme + "://" + host + ":" + std::to_string(admin);
};

TEST(Defaults, SeeTheFieldsBeforeThem) {
  Registry registry;
  registry.add<Ports>();
  EXPECT_EQ(make<Ports>(registry, "Ports x construct a construct 80")->url, "http://a:81");
  EXPECT_EQ(make<Ports>(registry, "Ports x construct port: 80")->url, "http://localhost:81");
  EXPECT_EQ(as<Ports>("{ scheme: ftp, port: 20 }", registry).url, "ftp://localhost:21");
  EXPECT_EQ(as<Ports>("[b, 1]", registry).url, "http://b:2");
  // A `with` is an assignment.
  EXPECT_EQ(make<Ports>(registry, "Ports x with port 80")->admin, 1);
}

struct SelfAware {
  int first = 1;
  int* chosen = &first;
  int second = 2;
  int third = 3;
};

struct Owning {
  ~Owning() { note("gone"); }
  int first = 1;
  int second = 2;
  int third = 3;
};

TEST(Defaults, NeverPointIntoADraftOrRunADestructorTwice) {
  Registry registry = parts();
  registry.add<SelfAware>();
  registry.add<Owning>();
  const auto aware = make<SelfAware>(registry, "SelfAware x construct first: 4 construct second: 5");
  EXPECT_EQ(aware->chosen, &aware->first);
  EXPECT_EQ(std::tuple(aware->first, aware->second, aware->third), std::tuple(4, 5, 3));
  EXPECT_EQ(make<Owning>(registry, "Owning x construct second: 5")->second, 5);
  EXPECT_EQ(events(), "gone");
}

struct Port {
  explicit Port(int value) : number(value) {}
  int number;
};

struct Fixed {
  Port port;
  const int low = 1;
  const int high = low + 1;
};

TEST(Defaults, OfConstFieldsMayBeSkippedButNotThoseThatAreMissing) {
  Registry registry;
  registry.add_converter<Port>([](const std::string& text) { return Port(std::stoi(text)); });
  registry.add<Fixed>();
  const auto fixed = make<Fixed>(registry, "Fixed x construct 80 construct high: 9");
  EXPECT_EQ(std::tuple(fixed->port.number, fixed->low, fixed->high), std::tuple(80, 1, 9));
  EXPECT_EQ(as<Fixed>("{ low: 5, port: 1 }", registry).high, 6);
  EXPECT_FAILS(as<Fixed>("{ low: 5 }", registry), "needs a value for 'port'");
}

TEST(Defaults, ComeFromAFactoryThatReplacesTheConstructor) {
  Registry registry;
  registry.add<Ports>().factory([] { return std::make_shared<Ports>(Ports{.host = "made", .part = {}}); });
  EXPECT_EQ(make<Ports>(registry, "Ports x construct port: 1")->host, "made");
}

struct Route {
  std::string path;
  std::vector<Route> children;
  std::map<std::string, Ports> upstreams;
  std::optional<Ports> fallback;
  std::unique_ptr<Part> part;
};

TEST(Maps, NestFreelyAndHoldObjectsAndMembers) {
  Registry registry = parts();
  registry.add<Ports>();
  registry.add<Route>();
  const auto route = load(registry, R"(configure Part p with size 7 end
      configure Route x with children { path: a, children: [[b], { fallback: { port: reference p.size } }] }
        with children { part: configure Part construct owned end, upstreams: { db: [h, 2] } } end)")
                         .get<Route>("x");
  EXPECT_EQ(route->children.at(0).children.at(0).path, "b");
  EXPECT_EQ(route->children.at(0).children.at(1).fallback->admin, 8);
  EXPECT_EQ(route->children.at(1).part->name, "owned");
  EXPECT_EQ(route->children.at(1).upstreams.at("db").url, "http://h:3");
}

// As C libraries and Box2D write their settings.
struct BodyBase {
  BodyBase() { mass = 1; }
  float mass;
};

struct BodySettings : BodyBase {
  BodySettings() { angle = 2; }
  float angle;
};

TEST(Maps, GiveTheRegisteredFieldsOfAnyClass) {
  Registry registry = parts();
  registry.add<BodyBase>().members<&BodyBase::mass>();
  registry.add<BodySettings>().base<BodyBase>().members<&BodySettings::angle>();
  registry.add<Part>().method(
      "body", [](Part& part, const BodySettings* body) { part.size = body->mass == 3 && body->angle == 2 ? 1 : 0; });
  EXPECT_EQ(make<Part>(registry, "Part x with body { mass: 3 }")->size, 1);
  EXPECT_EQ(faults(registry, "configure Part with body [1, 2] end"), "type-mismatch");
}

struct Mixed {
  char name[300] = "none";
  std::mutex mutex;
  int grid[2][3]{};
  std::atomic<bool> running = false;
  std::atomic<int> hits{1};
  int last = 0;
};

TEST(Fields, ThatNoFileCanSetDoNotStopTheOthers) {
  Registry registry;
  registry.add<Mixed>();
  const bootstrap::Context app = load(registry, R"(configure Mixed a construct hits: 4 with running yes end
      configure Mixed b with last reference a.hits with running reference a.running with hits reference a.last end)");
  EXPECT_EQ(std::tuple(app.get<Mixed>("b")->last, app.get<Mixed>("b")->hits.load()), std::tuple(4, 0));
  EXPECT_TRUE(app.get<Mixed>("b")->running);
  EXPECT_STREQ(app.get<Mixed>("a")->name, "none");
  EXPECT_FAILS(load(registry, "configure Mixed with name x end"), "no file can use it");
  EXPECT_FAILS(load(registry, "configure Mixed construct x end"), "the field 'name' cannot be set");
}

struct Containers {
  boost::circular_buffer<int> empty = boost::circular_buffer<int>();
  boost::circular_buffer<int> roomy = boost::circular_buffer<int>(5);
  std::vector<std::string> hosts{"localhost"};
};

TEST(Fields, KeepEveryItemAndTheirCapacity) {
  Registry registry;
  registry.add<Containers>();
  const auto lists = make<Containers>(registry, "Containers x with empty [1, 2] with empty 3 with roomy [1, 2]");
  EXPECT_EQ(std::vector(lists->empty.begin(), lists->empty.end()), (std::vector{1, 2, 3}));
  EXPECT_EQ(std::pair(lists->roomy.size(), lists->roomy.capacity()), std::pair(std::size_t{2}, std::size_t{5}));
  EXPECT_EQ(as<boost::circular_buffer<int>>("[1, 2, 3]").size(), 3U);
}

TEST(Fields, AnOverrideOfAListBringsNoDefaultBack) {
  Registry registry;
  registry.add<Containers>()
      .method("set_peers", [](Containers& lists, Strings peers) { lists.hosts = std::move(peers); })
      .method("add_peers", [](Containers& lists, const std::string& peer) { lists.hosts.push_back(peer); });
  const auto hosts = [&](const std::string& items, const char* property) {
    return load(registry, "let list [a, b] configure Containers x " + items + " end",
                bootstrap::Options().set(property, "x"))
        .get<Containers>("x")
        ->hosts;
  };
  for (const char* items :
       {"with hosts [a, b]", "with hosts [a,b]", "with hosts a with hosts []", "with hosts reference list"}) {
    EXPECT_EQ(hosts(items, "x.hosts"), Strings{"x"}) << items;
  }
  EXPECT_EQ(hosts("with peers [a, b]", "x.peers"), Strings{"x"});
  EXPECT_EQ(hosts("with hosts a", "x.hosts"), (Strings{"localhost", "x"}));
}

}  // namespace
}  // namespace test
