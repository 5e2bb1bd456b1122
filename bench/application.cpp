// What looks like an application: 50 classes with two levels of bases, overloads, lists and ten imported files.
#include <fmt/format.h>

#include <array>
#include <bootstrap/bootstrap.hpp>
#include <chrono>
#include <fstream>
#include <unordered_map>
#include <vector>

#include "workload.hpp"

namespace bench {
namespace {

using Path = std::filesystem::path;
using std::chrono::milliseconds;

constexpr std::size_t class_count = 50;
constexpr std::size_t file_count = 10;

enum class Level { debug, info, warning };

class Component {
 public:
  explicit Component(std::size_t state) : state_(state) {}
  virtual ~Component() = default;

  void set_timeout(milliseconds timeout) { state_ += static_cast<std::uint64_t>(timeout.count()); }
  void set_level(Level level) { state_ += level == Level::info ? 7 : 0; }
  void set_dependencies(std::vector<std::shared_ptr<Component>> others) { dependencies_ = std::move(others); }

  void start() const {
    checksum = checksum * 31 + state_;
    for (const auto& dependency : dependencies_) checksum += dependency->state_;
  }

 protected:
  std::size_t state_;
  std::vector<std::shared_ptr<Component>> dependencies_;
};

template <std::size_t Family>
class Service : public Component {
 public:
  using Component::Component;

  void set_tags(std::vector<std::string> tags) {
    tags_ = std::move(tags);
    state_ += tags_.size() + tags_.back().size();
  }

 private:
  std::vector<std::string> tags_;
};

template <std::size_t Index>
class Part : public Service<Index % 5> {
 public:
  explicit Part(std::uint16_t port) : Part("localhost", port) {}
  Part(std::string host, std::uint16_t port) : Service<Index % 5>(Index + port + host.size()), host_(std::move(host)) {}

  void set_limit(unsigned count) { this->state_ += count; }
  void set_limit(const std::string& policy) { this->state_ += 2 * policy.size(); }

 private:
  std::string host_;
};

// Hand-written code has these as literals.
struct Literals {
  std::size_t index;
  std::string key, first, second;
};

using Objects = std::unordered_map<std::string, std::shared_ptr<Component>>;

template <std::size_t Index>
void make_by_hand(const Literals& one, Objects& objects) {
  auto part =
      one.index % 2 == 0 ? std::make_shared<Part<Index>>(8080) : std::make_shared<Part<Index>>("db.example.org", 5432);
  part->set_timeout(milliseconds(250));
  part->set_level(Level::info);
  one.index % 3 == 0 ? part->set_limit("unbounded") : part->set_limit(64);
  part->set_tags({"public", "zone a"});
  if (one.index > 0) part->set_dependencies({objects.find(one.first)->second, objects.find(one.second)->second});
  part->start();
  objects.emplace(one.key, std::move(part));
}

template <std::size_t Index>
void add_part(bootstrap::Registry& registry) {
  using Type = Part<Index>;
  using Base = Service<Index % 5>;
  registry.add<Base>().template base<Component>().template members<&Base::set_tags>();
  registry.add<Type>(fmt::format("app::Part{}", Index))
      .template base<Base>()
      .template constructor<std::uint16_t>()
      .template constructor<std::string, std::uint16_t>()
      .method("set_limit", [](Type& part, unsigned count) { part.set_limit(count); })
      .method("set_limit", [](Type& part, const std::string& policy) { part.set_limit(policy); });
}

template <std::size_t... Index>
bootstrap::Registry classes(std::index_sequence<Index...> /*indices*/) {
  bootstrap::Registry registry;
  registry.add_enum<Level::debug, Level::info, Level::warning>();
  registry.add<Component>()
      .members<&Component::set_timeout, &Component::set_level, &Component::set_dependencies, &Component::start>();
  (add_part<Index>(registry), ...);
  return registry;
}

template <std::size_t... Index>
constexpr auto makers(std::index_sequence<Index...> /*indices*/) {
  return std::array{&make_by_hand<Index>...};
}

Literals literals_of(std::size_t index) {
  return {index, fmt::format("part_{}", index), fmt::format("part_{}", index / 2), fmt::format("part_{}", index / 3)};
}

Build by_hand(const Path& /*folder*/, std::size_t count) {
  std::vector<Literals> literals;
  literals.reserve(count);
  for (std::size_t i = 0; i < count; ++i) literals.push_back(literals_of(i));
  return [literals = std::move(literals)] {
    static constexpr auto make = makers(std::make_index_sequence<class_count>{});
    Objects objects;
    objects.reserve(literals.size());
    for (const Literals& one : literals) make[one.index % class_count](one, objects);
    return hold(std::move(objects));
  };
}

void write_files(const Path& folder, std::size_t count) {
  std::ofstream main(folder / "application.boot");
  main << "let timeout 250ms\n";
  for (std::size_t number = 0; number < file_count; ++number) {
    const std::string name = fmt::format("module{}.boot", number);
    main << "import " << name << "\n";
    std::ofstream file(folder / name);
    for (std::size_t i = number * count / file_count; i < (number + 1) * count / file_count; ++i) {
      const Literals one = literals_of(i);
      file << fmt::format(
          "configure Part{} {}\n  construct {}\n  with Timeout reference timeout\n  with Level info\n  with Limit {}\n"
          "  with Tags [public, \"zone a\"]\n{}  call start\nend\n",
          i % class_count, one.key, i % 2 == 0 ? "8080" : "db.example.org construct 5432",
          i % 3 == 0 ? "unbounded" : "64",
          i > 0 ? fmt::format("  with Dependencies [reference {}, reference {}]\n", one.first, one.second) : "");
    }
  }
}

bootstrap::Context base() { return bootstrap::Context{classes(std::make_index_sequence<class_count>{})}; }

Build load(const Path& folder, std::size_t /*count*/) {
  return [context = base(), file = folder / "application.boot"] { return hold(context.load_file(file)); };
}

Build run(const Path& folder, std::size_t /*count*/) {
  return [plan = base().prepare(bootstrap::parse_file(folder / "application.boot"))] { return hold(plan.run()); };
}

// As a test fixture does it, with the classes registered anew each time.
Build register_and_load(const Path& folder, std::size_t /*count*/) {
  return [file = folder / "application.boot"] { return hold(base().load_file(file)); };
}

}  // namespace

void add_application(Loaders& loaders) {
  loaders["application/hand"] = {nullptr, &by_hand};
  loaders["application/load"] = {&write_files, &load};
  loaders["application/run"] = {&write_files, &run};
  loaders["application/fixture"] = {&write_files, &register_and_load};
}

}  // namespace bench
