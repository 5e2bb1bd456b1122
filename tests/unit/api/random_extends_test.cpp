// Seeded random loads whose extends lead forward and in rings, against what must be alive when.
#include <array>
#include <random>
#include <set>
#include <stdexcept>

#include "support.hpp"

namespace test {
namespace {

constexpr std::size_t knots = 7;

struct Watch {
  std::set<std::size_t> alive;
  std::set<std::size_t> built;
  std::set<std::pair<std::size_t, std::size_t>> lost_loans;
};

Watch& watch() {
  static Watch one;
  return one;
}

class Knot {
 public:
  // A part that files work on through its owner.
  struct Pocket {
    void borrow(const Knot& other) { borrowed.insert(other.id_); }
    void label(const std::string& text) { labels.push_back(&text); }

    std::set<std::size_t> borrowed;
    std::vector<const std::string*> labels;
  };

  explicit Knot(std::size_t id) : id_(id) {
    watch().alive.insert(id);
    watch().built.insert(id);
  }
  Knot(const Knot&) = delete;
  Knot& operator=(const Knot&) = delete;
  ~Knot() {
    for (const std::string* label : pocket_.labels) EXPECT_EQ(*label, "a.label.that.needs.the.heap");
    for (const std::size_t other : pocket_.borrowed) {
      if (!watch().alive.contains(other)) watch().lost_loans.emplace(id_, other);
    }
    watch().alive.erase(id_);
  }

  Pocket& pocket() { return pocket_; }
  void borrow(const Knot& other) { pocket_.borrow(other); }
  void label(const std::string& text) { pocket_.label(text); }
  void share(const std::shared_ptr<Knot>& other) { shared_.push_back(other); }
  void fail() const { throw std::runtime_error(std::to_string(id_)); }

 private:
  std::size_t id_;
  Pocket pocket_;
  std::vector<std::shared_ptr<Knot>> shared_;
};

class Tangle {
 public:
  explicit Tangle(unsigned seed) : random_(seed) {
    for (std::size_t id = 0; id < knots; ++id) {
      text += "configure Knot k" + std::to_string(id) + " construct " + std::to_string(id) +
              (id > 0 && below(2) == 0 ? pass(id, below(id), true) : "") + " end\n";
      while (below(3) == 0) extend(below(id + 1), below(id + 1));
    }
  }

  // Whether `from` needs `to`, by any way.
  [[nodiscard]] bool leads(std::size_t from, std::size_t to) const { return reaches(needs_, from, to); }

  std::string text;
  bool fails = false;

 private:
  using Links = std::array<std::set<std::size_t>, knots>;

  static bool reaches(const Links& links, std::size_t from, std::size_t to) {
    std::set<std::size_t> seen{from};
    for (std::size_t round = 0; round < knots; ++round) {
      for (const std::size_t node : std::set(seen)) seen.insert(links.at(node).begin(), links.at(node).end());
    }
    return seen.contains(to);
  }

  std::size_t below(std::size_t limit) { return random_() % limit; }

  std::string pass(std::size_t from, std::size_t to, bool may_share) {
    needs_.at(from).insert(to);
    const bool shares = may_share && below(2) == 0 && !reaches(shares_, to, from);
    if (shares) shares_.at(from).insert(to);
    return (shares ? " call share reference k" : " call borrow reference k") + std::to_string(to);
  }

  void extend(std::size_t host, std::size_t given) {
    const std::string name = "k" + std::to_string(host);
    const std::size_t form = below(4);
    text += form < 2    ? "extend " + name
            : form == 2 ? "extend " + name + ".pocket"
                        : "configure reference " + name + ".pocket";
    text += " call label a.label.that.needs.the.heap" + pass(host, given, form < 2);
    const bool fails_here = form < 2 && below(12) == 0;
    fails |= fails_here;
    text += fails_here ? " call fail end\n" : " end\n";
  }

  std::mt19937 random_;
  Links needs_;
  Links shares_;
};

TEST(RandomExtends, LoseALoanOnlyInARing) {
  bootstrap::Registry registry;
  registry.add<Knot>("Knot")
      .constructor<std::size_t>()
      .members<&Knot::pocket, &Knot::borrow, &Knot::label, &Knot::share, &Knot::fail>();
  registry.add<Knot::Pocket>().members<&Knot::Pocket::borrow, &Knot::Pocket::label>();
  const bootstrap::Context base{registry};
  for (unsigned seed = 0; seed < 4000 && !HasFailure(); ++seed) {
    const Tangle tangle(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + tangle.text);
    watch() = {};
    EXPECT_EQ(faults(base, tangle.text), "");
    if (tangle.fails) {
      EXPECT_FAILS(load(base, tangle.text), "start-failed");
    } else {
      load(base, tangle.text);
      EXPECT_EQ(watch().built.size(), knots);
    }
    EXPECT_TRUE(watch().alive.empty());
    for (const auto& [user, loan] : watch().lost_loans)
      EXPECT_TRUE(tangle.leads(loan, user)) << user << " lost " << loan;
  }
}

}  // namespace
}  // namespace test
