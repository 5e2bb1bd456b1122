#pragma once

#include <httplib.h>
#include <spdlog/logger.h>

#include <bootstrap/packs/httplib.hpp>

#include "store.hpp"

namespace notes {

// [handler]
class ListNotes : public bootstrap::packs::HttpHandler {
 public:
  explicit ListNotes(Store& store) : store_(store) {}

  void handle(const httplib::Request& /*request*/, httplib::Response& response) override {
    std::string lines;
    for (const Note& note : store_.all()) lines += std::to_string(note.id) + ": " + note.text + "\n";
    response.set_content(lines, "text/plain");
  }

 private:
  Store& store_;
};
// [/handler]

class AddNote : public bootstrap::packs::HttpHandler {
 public:
  AddNote(Store& store, spdlog::logger& log) : store_(store), log_(log) {}

  void set_max_size(std::size_t bytes) { max_size_ = bytes; }

  void handle(const httplib::Request& request, httplib::Response& response) override {
    const std::string& text = request.body;
    if (text.empty() || text.size() > max_size_ || text.find_first_of("\r\n") != std::string::npos) {
      response.status = 400;
      response.set_content("a note is one line of 1 to " + std::to_string(max_size_) + " bytes\n", "text/plain");
      return;
    }
    const std::int64_t id = store_.add(text);
    log_.info("added note {}", id);
    response.status = 201;
    response.set_content(std::to_string(id) + "\n", "text/plain");
  }

 private:
  Store& store_;
  spdlog::logger& log_;
  std::size_t max_size_ = 1000;
};

}  // namespace notes
