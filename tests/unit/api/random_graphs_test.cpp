// Seeded random loads against a model of what is built, and of what must be alive when.
#include <algorithm>
#include <map>
#include <random>
#include <set>
#include <stdexcept>

#include "support.hpp"

namespace test {
namespace {

using Ids = std::set<int>;

struct Ledger {
  Ids alive;
  Ids built;
  std::vector<int> finalized;
  Ids lost_a_loan;  // when they went, something that they had borrowed was gone
};

Ledger& ledger() {
  static Ledger one;
  return one;
}

std::string label_of(int id) { return "a.label.that.needs.the.heap." + std::to_string(id); }

class Cell {
 public:
  Cell(int id, const std::string& label, std::string_view view) : id_(id), label_(label), view_(view) {
    ledger().alive.insert(id);
    ledger().built.insert(id);
  }
  Cell(const Cell&) = delete;
  Cell& operator=(const Cell&) = delete;
  ~Cell() {
    EXPECT_EQ(label_, view_);
    if (!std::includes(ledger().alive.begin(), ledger().alive.end(), borrowed_.begin(), borrowed_.end()))
      ledger().lost_a_loan.insert(id_);
    ledger().alive.erase(id_);
  }

  void borrow(Cell& other) { borrowed_.insert(other.id_); }
  void look(const Cell& other) { borrowed_.insert(other.id_); }
  void point(Cell* other) { borrowed_.insert(other->id_); }
  void list(const std::vector<Cell*>& others) { borrowed_.insert(others.at(0)->id_); }
  void read(int id) const { EXPECT_TRUE(ledger().alive.contains(id)) << id_; }
  void share(std::shared_ptr<Cell> other) { shared_.push_back(std::move(other)); }
  void watch(std::weak_ptr<Cell> other) { watched_ = std::move(other); }
  void own(std::unique_ptr<Cell> other) { owned_ = std::move(other); }
  void fail() const { throw std::runtime_error(label_); }
  void stop() const { ledger().finalized.push_back(id_); }
  [[nodiscard]] int id() const { return id_; }

 private:
  int id_;
  const std::string& label_;
  std::string_view view_;
  Ids borrowed_;
  std::vector<std::shared_ptr<Cell>> shared_;
  std::weak_ptr<Cell> watched_;
  std::unique_ptr<Cell> owned_;
};

constexpr int count = 8;
constexpr int child = 100;  // is added to the id of its owner
constexpr int mock = -1;

// A load, and what it must do.
class Model {
 public:
  explicit Model(unsigned seed)
      : random_(seed),
        has_joins_(one_in(3)),
        failing_(one_in(4) ? below(count) : count),
        replaced_(one_in(4) ? below(count) : count),
        only_(one_in(3) ? below(count) : count) {
    for (int id = 0; id < count; ++id) define(id);
    for (int id = count; id-- > 0;) {
      if (only_ == count || only_ == id) wanted_.insert(id);
      if (wanted_.contains(id) && id != replaced_) wanted_.insert(needs_[id].begin(), needs_[id].end());
    }
    wanted_.erase(replaced_);
  }

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] bool fails() const { return wanted_.contains(failing_); }

  [[nodiscard]] bootstrap::Options options(const std::shared_ptr<Cell>& replacement) const {
    bootstrap::Options options;
    if (replaced_ != count) options.replace(name_of(replaced_), replacement);
    if (only_ != count) options.only({name_of(only_)});
    return options;
  }

  [[nodiscard]] Ids built() const {
    Ids ids{mock};
    for (const int id : wanted_) {
      if (fails() && id % child > failing_) continue;
      ids.insert(id);
    }
    return ids;
  }

  [[nodiscard]] std::vector<int> finalized() const {
    std::vector<int> ids;
    for (int id = fails() ? failing_ : count; id-- > 0;) {
      if (wanted_.contains(id)) ids.push_back(id);
    }
    return ids;
  }

  // Only one that outlives its turn may lose a loan, and only where keeping it could have closed a ring.
  [[nodiscard]] Ids may_lose_a_loan() const {
    Ids ids = has_joins_ || replaced_ != count ? outliving_ : Ids();
    for (int id = count; id-- > 0;) {
      if (ids.contains(id) && needs_.contains(id)) ids.insert(needs_.at(id).begin(), needs_.at(id).end());
    }
    return ids;
  }

 private:
  static std::string name_of(int id) { return "c" + std::to_string(id); }
  static std::string construct(int id) {
    return " construct " + std::to_string(id) + " construct " + label_of(id) + " construct " + label_of(id);
  }

  int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }
  bool one_in(int chances) { return below(chances) == 0; }

  std::string refer(int id) {
    const int other = below(id);
    needs_[id].insert(other);
    return "reference " + name_of(other);
  }

  // Those that the program or an earlier cell comes to own share nothing, as that would be a ring of their own making.
  void define(int id) {
    const bool joins = has_joins_ && id > 0 && one_in(3);
    const bool escapes = !joins && one_in(5);
    text_ += "configure Cell " + name_of(id) + construct(id);
    for (int calls = id > 0 ? below(4) : 0; calls > 0; --calls) pass(id, !has_joins_);
    if (one_in(4)) own_child(id);
    if (joins) text_ += " call join " + refer(id);
    if (escapes) text_ += " call escape";
    if (joins || escapes) outliving_.insert(id);
    if (id == failing_) text_ += " call fail";
    text_ += " finally stop end\n";
  }

  void pass(int id, bool may_share) {
    const Strings ways{"borrow", "look", "point", "list", "read", "watch", "share"};
    const std::string& way = ways.at(static_cast<std::size_t>(below(may_share ? 7 : 6)));
    const bool is_shared = way == "share" || way == "watch";
    const int other = below(id);
    // A user that shares what has an unknown owner may be taken for the cause of that.
    if (is_shared && outliving_.contains(other) && !has_joins_) return;
    needs_[id].insert(other);
    const std::string value = "reference " + name_of(other);
    text_ += " call " + way + " " + (way == "list" ? "[ " + value + " ]" : way == "read" ? value + ".id" : value);
  }

  void own_child(int id) {
    needs_[id].insert(id + child);
    text_ += " call own configure Cell" + construct(id + child) + " end";
  }

  std::mt19937 random_;
  bool has_joins_;
  int failing_;  // these three are `count` for none
  int replaced_;
  int only_;
  std::string text_;
  std::map<int, Ids> needs_;
  Ids wanted_;
  Ids outliving_;
};

void run_against(const Model& model, const bootstrap::Context& base, std::vector<std::shared_ptr<Cell>>& escaped) {
  const std::string label = label_of(mock);
  const auto replacement = std::make_shared<Cell>(mock, label, label);
  try {
    const bootstrap::Context app = load(base, model.text(), model.options(replacement));
    EXPECT_FALSE(model.fails());
    EXPECT_EQ(ledger().alive, model.built());
  } catch (const bootstrap::Error& error) {
    EXPECT_TRUE(model.fails()) << error.what();
  }
  EXPECT_EQ(ledger().built, model.built());
  EXPECT_EQ(ledger().finalized, model.finalized());
  escaped.clear();
}

TEST(RandomGraphs, FollowTheModel) {
  std::vector<std::shared_ptr<Cell>> escaped;
  bootstrap::Registry registry;
  registry.add<Cell>("Cell")
      .constructor<int, const std::string&, std::string_view>()
      .members<&Cell::borrow, &Cell::look, &Cell::point, &Cell::list, &Cell::read, &Cell::share, &Cell::watch,
               &Cell::own, &Cell::fail, &Cell::stop, &Cell::id>()
      .method("join", [](std::shared_ptr<Cell> self, Cell& owner) { owner.share(std::move(self)); })
      .method("escape", [&](std::shared_ptr<Cell> self) { escaped.push_back(std::move(self)); });
  const bootstrap::Context base{registry};
  for (unsigned seed = 0; seed < 3000 && !HasFailure(); ++seed) {
    const Model model(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + model.text());
    ledger() = {};
    run_against(model, base, escaped);
    EXPECT_EQ(ledger().alive, Ids());
    for (const int id : ledger().lost_a_loan) EXPECT_TRUE(model.may_lose_a_loan().contains(id)) << id;
  }
}

}  // namespace
}  // namespace test
