// What a reload keeps, and what outlives it.
#include <filesystem>
#include <fstream>

#include "../environment.hpp"
#include "units.hpp"

namespace test {
namespace {

using bootstrap::Application;
using testing::HasSubstr;

class Reload : public UnitTest {
 protected:
  // The events of a reload from one text to the other, and then its changes.
  std::string between(const std::string& before, const std::string& after) {
    Application app(base, write(before));
    write(after);
    take_events();
    const bootstrap::Changes changes = app.reload();
    std::string text = take_events() + " |";
    for (const auto& [mark, names] : {std::pair{" +", &changes.added},
                                      {" -", &changes.removed},
                                      {" *", &changes.rebuilt},
                                      {" =", &changes.updated}}) {
      for (const std::string& name : *names) text.append(mark).append(name);
    }
    return text;
  }

  // The same for a text with one place that changes.
  std::string edit(const std::string& text, const std::string& before, const std::string& after) {
    const std::size_t at = text.find('$');
    return between(std::string(text).replace(at, 1, before), std::string(text).replace(at, 1, after));
  }
};

TEST_F(Reload, SpellingAndOrderDoNotCount) {
  EXPECT_EQ(between("configure Unit a construct a with size 1000 with tag x end configure Unit construct b end",
                    "let n 1e3 configure Unit construct \"b\" end\nconfigure Unit a with Size reference n with tag x "
                    "construct a end"),
            " |");
}

TEST_F(Reload, ASettingsFileIsReadAgain) {
  const std::string file =
      write("let n 1 let t x configure Unit a construct a with size reference n with tag reference t end");
  const std::string settings = file + ".env";
  std::ofstream(settings) << "n=2\nt=hidden";
  Application app(base, file, bootstrap::Options().set("t", "given").set_file(settings));
  EXPECT_EQ(app.context().value<int>("n"), 2);
  std::ofstream(settings) << "n=3\nt=other";
  EXPECT_THAT(app.reload().rebuilt, testing::ElementsAre("a"));
  EXPECT_EQ(app.context().value<std::string>("t"), "given");
  std::filesystem::remove(settings);
  EXPECT_THROW(app.reload(), bootstrap::Error);
  EXPECT_EQ(app.context().value<int>("n"), 3);
}

TEST_F(Reload, EachKindOfValueCounts) {
  const std::string other = "configure Unit o construct o end configure Unit p construct p end ";
  for (const auto& [before, after] : {std::pair{"with size 1", "with size 2"},
                                      {"with tag x", "with tag y"},
                                      {"with reads reference o", "with reads reference p"},
                                      {"with on_event reference o.start", "with on_event reference o.stop"},
                                      {"with level 1", ""}}) {
    EXPECT_THAT(edit(other + "configure Unit a construct a $ end", before, after), testing::EndsWith("| *a")) << before;
  }
}

TEST_F(Reload, UsersFollowAndTheRestStays) {
  EXPECT_EQ(
      edit("configure Unit a construct a with size $ call start finally stop end configure Unit b construct b end "
           "configure Unit c construct c with uses reference a with uses reference b call start finally stop end",
           "1", "2"),
      "c.stop a.stop -c -a +a +c | *a *c");
  EXPECT_EQ(between("configure Unit a construct a end", "configure Unit b construct b end"), "-a +b | +b -a");
}

TEST_F(Reload, NestedObjectsFollowTheirOwner) {
  const std::string text =
      "configure Unit a construct a with size $ with owns configure Unit construct n end end "
      "configure Unit b construct b with owns configure Unit construct n end end";
  EXPECT_EQ(edit(text, "1", "2"), "-a -n +n +a | *a");
  EXPECT_EQ(edit("configure Unit a construct a with uses configure Unit construct n with size $ end end", "1", "2"),
            "-a -n +n +a | *a");
  EXPECT_EQ(edit("configure Unit a construct a with uses configure Unit construct n with level $ end end", "1", "2"),
            "n=2 | =a");
  // Nothing knows where its owner has put it.
  EXPECT_EQ(edit("configure Unit a construct a with owns configure Unit construct n with level $ end end", "1", "2"),
            "-a -n +n n=2 +a | *a");
}

TEST_F(Reload, TwinHelpersStayWithTheirUsers) {
  EXPECT_EQ(edit("for n in [$] configure Unit helper construct h end configure Unit text \"@n\" construct reference n "
                 "with uses reference helper end end",
                 "x, y, z", "y, z"),
            "-x -h | -x");
}

TEST_F(Reload, AnExtendBelongsToItsObject) {
  const std::string text = "configure Unit a construct a end configure Unit b construct b end $";
  EXPECT_EQ(edit(text, "", "extend a with size 1 end"), "-a +a | *a");
  EXPECT_EQ(edit(text, "extend a with size 1 end", ""), "-a +a | *a");
  EXPECT_EQ(edit(text, "extend a with size 1 end extend a with size 2 end",
                 "extend a with size 2 end extend a with size 1 end"),
            "-a +a | *a");
  EXPECT_EQ(edit(text, "extend a with level 1 end", "extend a with level 2 end"), "a=2 | =a");
  EXPECT_EQ(edit("configure Unit a construct a end configure Unit b construct b with size $ end extend a with uses "
                 "reference b end",
                 "1", "2"),
            "-a -b +a +b | *a *b");
}

TEST_F(Reload, TheLastLiveValueCounts) {
  EXPECT_EQ(edit("configure Unit a construct a with level $ end extend a with level 9 end", "1", "2"), "a=2 a=9 | =a");
}

TEST_F(Reload, OnlyWhoReadsALiveValueIsRebuilt) {
  EXPECT_EQ(edit("configure Unit a construct a with level $ end configure Unit b construct reference a.name end "
                 "configure Unit c construct c with size reference a.level end",
                 "1", "2"),
            "a=2 -c +c | *c =a");
}

TEST_F(Reload, KeptObjectsKeepWhatTheyWereLent) {
  Application app(base, write("configure Unit a construct first with tag lent with motto old end configure reference "
                              "a.corner c construct one end"));
  for (const char* motto : {"two", "three"}) {
    app.context().get<Unit>("c").reset();
    write(std::string("configure Unit a construct first with tag lent with motto ") + motto +
          " end configure reference a.corner c construct " + motto + " end");
    app.reload();
  }
  EXPECT_EQ(app.context().get<Unit>("a")->state(),
            "first:0:0.000000:three:lent(corner:0:0.000000:one:()corner:0:0.000000:two:()corner:0:0.000000:three:())");
}

const std::string chain =
    "configure Unit a construct a end configure Unit b construct b with uses reference a with size 1 call start "
    "finally stop end "
    "configure Unit c construct c with uses reference b end";

TEST_F(Reload, APointerKeepsItsObjectAndWhatThatNeeds) {
  std::shared_ptr<Unit> held;
  {
    Application app(base, write(chain));
    held = app.context().get<Unit>("b");
    take_events();
    write("configure Unit a construct a end");
    app.reload();
    EXPECT_EQ(take_events(), "b.stop -c");
  }
  EXPECT_EQ(take_events() + held->state(), "b:0:1.000000::(a:0:0.000000::())");
  held.reset();
  EXPECT_EQ(take_events(), "-b -a");
}

TEST_F(Reload, AnOldContextKeepsItsOwnObjectsOnly) {
  Application app(base, write(chain));
  std::optional<bootstrap::Context> old =
      app.context().load(bootstrap::parse("configure Unit on_top construct t with shares reference c end"));
  for (const char* text : {"configure Unit x construct x end", ""}) {
    write(text);
    app.reload();
  }
  EXPECT_EQ(take_events(), "+a +b +c +t b.stop +x -x");
  EXPECT_EQ(old->all<Unit>().size(), 4U);
  old.reset();
  EXPECT_EQ(take_events(), "-t -c -b -a");
}

TEST_F(Reload, AListenerLeavesInItsFinally) {
  EXPECT_EQ(edit("configure Unit bus construct bus end configure Unit l construct l with size $ call join reference "
                 "bus finally leave reference bus end",
                 "1", "2"),
            "-l +l | *l");
}

TEST_F(Reload, OneThatDoesNotLeaveStaysValid) {
  const std::string start = "configure Unit bus construct bus end ";
  Application app(base, write(start + "configure Unit construct listener with tag lent call join reference bus end"));
  write(start);
  app.reload();
  EXPECT_EQ(app.context().get<Unit>("bus")->state(), "bus:0:0.000000::(listener:0:0.000000::lent())");
}

TEST_F(Reload, TheBaseAndTheOptionsStay) {
  const bootstrap::Context outer =
      base.load(bootstrap::parse("configure Unit o construct o end configure Unit p construct p end"));
  const std::string text =
      "let n 1 configure Unit mock construct real end configure Unit a construct a with size reference n with shares "
      "reference mock with reads reference ";
  Application app(outer, write(text + "o end"),
                  bootstrap::Options().set("n", "5").replace("mock", std::make_shared<Unit>("m")));
  EXPECT_TRUE(app.reload().rebuilt.empty());
  write(text + "p end");
  EXPECT_EQ(app.reload().rebuilt, std::vector<std::string>{"a"});
  EXPECT_EQ(app.context().get<Unit>("a")->state(), "a:0:5.000000::(p:0:0.000000::()m:0:0.000000::())");
}

TEST_F(Reload, TheEnvironmentIsReadAgainAndNeverShown) {
  set_variable("UNIT_MOTTO", "first-secret");
  Application app(base, write("configure Unit a construct a with motto env UNIT_MOTTO end"));
  set_variable("UNIT_MOTTO", "bad-secret");
  EXPECT_THAT(failure_of(app), testing::AllOf(HasSubstr("no <env UNIT_MOTTO>"), HasSubstr("runs as before")));
  EXPECT_THAT(app.context().get<Unit>("a")->state(), HasSubstr("first-secret"));
}

TEST_F(Reload, AnObjectCannotStartOneAndSeesWhatIsKept) {
  Application app(base, write("configure Unit kept construct k end configure Unit a construct old end"));
  write("configure Unit kept construct k end configure Unit a construct new end");
  set_hook([&](const std::string& event) { event == "+new" ? void(app.reload()) : void(); });
  EXPECT_THAT(failure_of(app), HasSubstr("a reload cannot be started by an object"));
  take_events();
  set_hook([&](const std::string& event) {
    if (event != "+new") return;
    note_event(app.context().get<Unit>("kept")->name());
    app.context().get<Unit>("a")->start();
  });
  EXPECT_THAT(failure_of(app), HasSubstr("'a' is not running"));
  EXPECT_EQ(take_events(), "-old k +old");
}

}  // namespace
}  // namespace test
