// Each step of a reload and of a parallel start fails in turn, and random edits are compared with a fresh load.
#include <random>

#include "units.hpp"

namespace test {
namespace {

using bootstrap::Application;
using bootstrap::Options;

std::string state_of(const bootstrap::Context& context) {
  std::string text;
  for (const auto& unit : context.all<Unit>()) text += unit->state() + (unit->is_running() ? " runs\n" : "\n");
  return text;
}

std::string service(int version) {
  return "let v " + std::to_string(version) + R"(
    configure SafeUnit log construct log with level reference v call start finally stop end
    configure Unit cache construct cache with level reference v end
    configure Unit db construct db with size reference v with uses reference log call start finally stop end
    for n in [x, y]
      configure Unit construct reference n with reads reference db with owns configure Unit construct part end call start finally stop end
    end
    configure Unit web construct web with uses reference db with uses configure Unit construct route call start finally stop end end
    extend web call start finally stop end)";
}

class Rollback : public UnitTest, public testing::WithParamInterface<std::size_t> {
 protected:
  // From that step on if `lasts`.
  void fail_at(int step, bool lasts) {
    passed_ = 0;
    set_hook([this, step, lasts](const std::string& event) {
      if (event.empty() || event.ends_with(".stop")) return;
      if (const int own = passed_++; own == step || (lasts && own > step)) throw std::runtime_error("injected");
    });
  }

  std::string fresh_state(const std::string& text) { return state_of(base.load(bootstrap::parse(text))); }

  const Options options = Options().jobs(GetParam());
  std::atomic<int> passed_ = 0;
};

TEST_P(Rollback, AStartLeavesNothing) {
  for (int step = 0;; ++step) {
    fail_at(step, false);
    try {
      base.load(bootstrap::parse(service(1)), options);
      EXPECT_GT(step, 20);
      return;
    } catch (const bootstrap::Error& error) {
      EXPECT_THAT(error.what(), testing::HasSubstr("injected"));
      ASSERT_EQ(units_alive(), 0) << step;
    }
  }
}

TEST_P(Rollback, AReloadLeavesTheOldApplicationOrSaysThatItDoesNot) {
  const std::string before = fresh_state(service(1));
  const std::string after = fresh_state(service(2));
  for (const bool lasts : {false, true}) {
    int step = 0;
    for (std::string report; report != "no failure"; ++step) {
      SCOPED_TRACE(step);
      Application app(base, write(service(1)), options);
      const int count = units_alive();
      write(service(2));
      fail_at(step, lasts);
      report = failure_of(app);
      set_hook({});
      if (report != "no failure") {
        EXPECT_THAT(report, testing::HasSubstr(lasts ? "the application is NOT as before" : "runs as before"));
        EXPECT_EQ(state_of(app.context()) == before && units_alive() == count, !lasts || step == 0);
        app.reload();
      }
      EXPECT_EQ(state_of(app.context()), after);
      EXPECT_EQ(units_alive(), count);
    }
    EXPECT_GT(step, 15);
  }
}

TEST_P(Rollback, AValueThatCouldNotBePutBackIsSetByTheNextReload) {
  const std::string text = "configure Unit a construct a with level 1 end";
  Application app(base, write(text), options);
  write("configure Unit a construct a with level 2 end configure Unit construct b end");
  fail_at(1, true);
  EXPECT_THAT(failure_of(app), testing::HasSubstr("NOT as before"));
  set_hook({});
  write(text);
  app.reload();
  EXPECT_EQ(app.context().get<Unit>("a")->level(), 1);
}

TEST_P(Rollback, AFinallyThatThrowsIsAWarning) {
  int warnings = 0;
  Application app(base, write(service(1)),
                  Options(options).on_warning([&](const bootstrap::Diagnostic&) { ++warnings; }));
  write(service(2));
  set_hook([](const std::string& event) { event.ends_with(".stop") ? throw std::runtime_error("stuck") : void(); });
  app.reload();
  set_hook({});
  EXPECT_EQ(warnings, 5);
}

// A file as a list of statements, of which each edit adds, removes or rewrites some.
class RandomFile {
 public:
  explicit RandomFile(unsigned seed) : random_(seed) {}

  std::string edited() {
    for (std::size_t count = 1 + below(2); count > 0; --count)
      seeds_[below(seeds_.size())] = below(5) == 0 ? 0 : random_();
    levels_[below(levels_.size())] = below(3);
    std::string text;
    std::vector<std::string> names;
    for (std::size_t place = 0; place < seeds_.size(); ++place) {
      if (seeds_[place] != 0) text += statement(place, names) + "\n";
    }
    return text;
  }

 private:
  std::size_t below(std::size_t limit) { return random_() % limit; }

  std::string statement(std::size_t place, std::vector<std::string>& names) {
    std::mt19937 own(seeds_[place]);
    const auto earlier = [&] { return "reference " + names[own() % names.size()]; };
    const std::string level = " with level " + std::to_string(levels_[place]);
    const std::string name = "u" + std::to_string(place);
    const std::size_t kind = own() % 8;
    if (kind == 0 && !names.empty())
      return "extend " + names[own() % names.size()] + " with size " + std::to_string(own() % 2) + " end";
    std::string items = " construct n" + std::to_string(own() % 2) + level;
    for (std::size_t count = own() % 3; count > 0; --count) {
      const std::size_t item = own() % 6;
      if (item < 3 && !names.empty())
        items.append(item == 0 ? " with reads " : item == 1 ? " with uses " : " with shares ").append(earlier());
      if (item == 3 && !names.empty()) items.append(" with size ").append(earlier()).append(".level");
      if (item > 3)
        items.append(item == 4 ? " with owns" : " with uses")
            .append(" configure Unit construct nested")
            .append(level)
            .append(" end");
    }
    items += " call start finally stop end";
    if (kind < 3) return "configure Unit" + items;
    names.push_back(name);
    return kind == 3 ? "let " + name + " configure Unit" + items : "configure Unit " + name + items;
  }

  std::mt19937 random_;
  std::vector<std::mt19937::result_type> seeds_ = std::vector<std::mt19937::result_type>(10);
  std::vector<std::size_t> levels_ = std::vector<std::size_t>(10);
};

TEST_P(Rollback, RandomEditsGiveWhatAFreshLoadDoes) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    RandomFile file(seed);
    Application app(base, write(""), options);
    for (int edit = 0; edit < 60; ++edit) {
      const std::string text = file.edited();
      SCOPED_TRACE(text);
      const std::optional<bootstrap::Context> held = edit % 3 == 0 ? std::optional(app.context()) : std::nullopt;
      write(text);
      app.reload();
      const int count = units_running();
      const bootstrap::Context fresh = base.load(bootstrap::parse(text));
      ASSERT_EQ(state_of(app.context()), state_of(fresh));
      ASSERT_EQ(units_running(), 2 * count);
      take_events();
      app.reload();
      ASSERT_EQ(take_events(), "");
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Jobs, Rollback, testing::Values(1, 4));

}  // namespace
}  // namespace test
