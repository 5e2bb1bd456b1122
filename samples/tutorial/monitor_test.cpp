#include "monitor.hpp"

#include <gmock/gmock.h>

#include <add_monitor.hpp>
#include <bootstrap/gtest.hpp>

bootstrap::Registry classes() {
  bootstrap::Registry registry;
  add_monitor(registry);
  return registry;
}

struct Monitor : bootstrap::Fixture {
  Monitor() : Fixture(classes(), "monitor.boot") {}
};

struct MockNotifier : Notifier {
  MOCK_METHOD(void, notify, (const std::string& message), (override));
};

TEST_F(Monitor, ReportsABacklogOnlyOnce) {
  options().set("backlog.limit", "1");
  options().only({"backlog"});
  EXPECT_CALL(mock<MockNotifier>("notifier"), notify("ALERT: inbox has 3 files, and the limit is 1")).Times(1);

  BacklogCheck& backlog = get<BacklogCheck>("backlog");
  backlog.run();
  backlog.run();
}
