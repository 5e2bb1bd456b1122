#include "units.hpp"

#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <mutex>
#include <set>

namespace test {
namespace {

std::mutex mutex;
std::string events;
std::set<const Unit*> alive;
std::function<void(const std::string&)> hook;
std::atomic<int> running;

void pass(const std::string& event) {
  if (hook) hook(event);
}

bool is_alive(const Unit* unit) {
  const std::lock_guard lock(mutex);
  return alive.contains(unit);
}

}  // namespace

void note_event(const std::string& event) {
  const std::lock_guard lock(mutex);
  events += (events.empty() ? "" : " ") + event;
}

std::string take_events() {
  const std::lock_guard lock(mutex);
  return std::exchange(events, {});
}

void set_hook(std::function<void(const std::string& event)> function) { hook = std::move(function); }

int units_alive() {
  const std::lock_guard lock(mutex);
  return static_cast<int>(alive.size());
}

int units_running() { return running; }

Unit::Unit(std::string_view name) : name_(name) {
  pass("+" + this->name());
  note_event("+" + this->name());
  const std::lock_guard lock(mutex);
  alive.insert(this);
}

Unit::~Unit() {
  EXPECT_FALSE(is_running_) << name_ << " was not stopped";
  for (const Unit* other : used_) EXPECT_TRUE(is_alive(other)) << name_ << " outlives what it uses";
  if (hook) hook("");
  note_event("-" + name());
  const std::lock_guard lock(mutex);
  alive.erase(this);
}

std::string Unit::state() const {
  std::string text = name() + ":" + std::to_string(level_) + ":" + std::to_string(size_) + ":";
  text += (motto_ != nullptr ? *motto_ : "") + ":" + (tag_ != nullptr ? tag_->text : "") + "(";
  for (const Unit* other : used_) text += other->state();
  for (const auto& other : shared_) text += other->state();
  for (const auto& other : owned_) text += other->state();
  return text + ")";
}

void Unit::set_level(int level) {
  pass(name() + ".level");
  level_ = level;
  note_event(name() + "=" + std::to_string(level));
}

void Unit::set_motto(const std::string& motto) {
  motto_ = &motto;
  if (motto.starts_with("bad")) throw std::invalid_argument("no " + motto);
}

void Unit::set_size(long double size) {
  pass(name() + ".size");
  size_ = size;
}

void Unit::set_reads(const Unit& other) {
  pass(name() + ".reads");
  used_.push_back(&other);
}

void Unit::set_owns(std::unique_ptr<Unit> other) { owned_.push_back(std::move(other)); }

Unit& Unit::corner(const std::string& motto) {
  Unit& made = *owned_.emplace_back(std::make_unique<Unit>("corner"));
  made.set_motto(motto);
  return made;
}

void Unit::start() {
  pass(name() + ".start");
  EXPECT_FALSE(is_running_.exchange(true));
  ++running;
}

void Unit::stop() {
  EXPECT_TRUE(is_running_.exchange(false)) << name_ << " is stopped twice";
  --running;
  note_event(name() + ".stop");
  pass(name() + ".stop");
}

bootstrap::Registry unit_classes() {
  bootstrap::Registry registry;
  registry.add<Unit>("Unit")
      .live("level")
      .constructor<std::string_view>()
      .members<&Unit::name, &Unit::level, &Unit::set_level, &Unit::set_motto, &Unit::set_size, &Unit::set_tag,
               &Unit::set_uses, &Unit::set_reads, &Unit::set_shares, &Unit::set_owns, &Unit::set_on_event,
               &Unit::forget, &Unit::corner, &Unit::start, &Unit::stop>()
      .method("join", [](const std::shared_ptr<Unit>& self, Unit& bus) { bus.set_shares(self); })
      .method("leave", [](Unit& /*self*/, Unit& bus) { bus.forget(); })
      .live("motto");
  registry.add<SafeUnit>("SafeUnit").base<Unit>().constructor<std::string_view>().thread_safe();
  registry.add_converter<Tag>([](std::string_view text) { return Tag{std::string(text)}; });
  return registry;
}

UnitTest::UnitTest() : path(testing::TempDir() + "units_" + std::to_string(getpid()) + ".boot") { take_events(); }

UnitTest::~UnitTest() {
  set_hook({});
  EXPECT_EQ(units_alive(), 0);
  static_cast<void>(std::remove(path.c_str()));
}

const std::string& UnitTest::write(const std::string& text) const {
  std::ofstream(path) << text;
  return path;
}

std::string UnitTest::failure_of(bootstrap::Application& app) {
  try {
    app.reload();
  } catch (const bootstrap::Error& error) {
    return error.what();
  }
  return "no failure";
}

}  // namespace test
