// Text from the environment is hidden in the failures of the objects that it can reach, and in no others.
#include <cstdlib>
#include <stdexcept>

#include "../../environment.hpp"
#include "support.hpp"

namespace test {
namespace {

struct Parrot {
  void repeat() const { throw std::runtime_error("heard " + (peer != nullptr ? peer->word : word)); }
  void teach(Parrot& pupil) const { pupil.word = word; }
  void parse() const { load(bootstrap::Registry(), "let " + word); }

  std::string word = "tulip";
  const Parrot* peer = nullptr;
};

class Secrets : public testing::Test {
 protected:
  Secrets() {
    test::set_variable("FLOWER", "tulip");
    registry_.add<Parrot>("Parrot").members<&Parrot::repeat, &Parrot::teach, &Parrot::parse>();
  }

  [[nodiscard]] std::string failure_of(std::string_view text, std::string_view earlier = "") const {
    try {
      load(load(registry_, earlier), text);
    } catch (const bootstrap::Error& error) {
      return error.what();
    }
    return "no failure";
  }

  [[nodiscard]] bool hides(std::string_view text, std::string_view earlier = "") const {
    const std::string report = failure_of(text, earlier);
    return report.find("<env FLOWER>") != std::string::npos && report.find("tulip") == std::string::npos;
  }

 private:
  bootstrap::Registry registry_;
};

TEST_F(Secrets, FollowTheEdges) {
  EXPECT_TRUE(hides("configure Parrot with word env FLOWER call repeat end"));
  EXPECT_TRUE(hides("let a env FLOWER let b reference a configure Parrot with word reference b call repeat end"));
  EXPECT_TRUE(
      hides("configure Parrot a with word env FLOWER end configure Parrot with peer reference a call repeat end"));
  EXPECT_TRUE(
      hides("configure Parrot a end configure Parrot with word env FLOWER call teach reference a end "
            "configure Parrot with peer reference a call repeat end"));
  EXPECT_TRUE(
      hides("configure Parrot with peer reference a call repeat end", "configure Parrot a with word env FLOWER end"));
}

TEST_F(Secrets, AreHiddenInTheExcerptOfAnErrorFromUserCode) {
  const std::string report = failure_of("configure Parrot with word env FLOWER call parse end");
  EXPECT_NE(report.find("expected a value"), std::string::npos) << report;
  EXPECT_EQ(report.find("tulip"), std::string::npos) << report;
}

TEST_F(Secrets, LeaveOtherObjectsMessagesAlone) {
  const std::string report = failure_of("configure Parrot with word env FLOWER end configure Parrot call repeat end");
  EXPECT_NE(report.find("heard tulip"), std::string::npos) << report;
}

}  // namespace
}  // namespace test
