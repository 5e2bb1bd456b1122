#include <gmock/gmock.h>

#include <bootstrap/gtest.hpp>
#include <bootstrap/packs/httplib.hpp>

#include "classes.hpp"
#include "store.hpp"

namespace {

using bootstrap::packs::HttpAnswer;
using bootstrap::packs::HttpClient;
using bootstrap::packs::HttpMethod;
using bootstrap::packs::HttpServer;
using testing::Return;

// [fixture]
struct Notes : bootstrap::Fixture {
  Notes() : Fixture(notes::classes(), "notes.boot") { options().set("port", "0"); }
};
// [/fixture]

// [mock]
struct MockStore : notes::Store {
  MOCK_METHOD(std::int64_t, add, (const std::string&), (override));
  MOCK_METHOD(std::vector<notes::Note>, all, (), (override));
};

TEST_F(Notes, APostedNoteGoesToTheStore) {
  EXPECT_CALL(mock<MockStore>("store"), add("Buy milk")).WillOnce(Return(7));
  const HttpClient client(get<HttpServer>("server").port());
  EXPECT_EQ(client.send(HttpMethod::post, "/notes", "Buy milk").body, "7\n");
}
// [/mock]

// [set]
TEST_F(Notes, ALongNoteNeverReachesTheStore) {
  options().set("add_note.max_size", "3");
  EXPECT_CALL(mock<MockStore>("store"), add).Times(0);
  const HttpClient client(get<HttpServer>("server").port());
  EXPECT_EQ(client.send(HttpMethod::post, "/notes", "four").status, 400);
}
// [/set]

TEST_F(Notes, AFailingStoreTellsTheClientNothing) {
  EXPECT_CALL(mock<MockStore>("store"), all).WillOnce(testing::Throw(std::runtime_error("the disk is full")));
  const HttpAnswer answer = HttpClient(get<HttpServer>("server").port()).send(HttpMethod::get, "/notes");
  EXPECT_EQ(answer.status, 500);
  EXPECT_EQ(answer.body, "");
}

// [only]
TEST_F(Notes, TheStoreNumbersItsNotes) {
  options().only({"store"});  // no server starts
  notes::Store& store = get<notes::Store>("store");
  EXPECT_EQ(store.add("first"), 1);
  EXPECT_EQ(store.add("second"), 2);
}
// [/only]

}  // namespace
