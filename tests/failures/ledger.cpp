#include "ledger.hpp"

#include <array>
#include <atomic>
#include <span>

namespace test {
namespace {

struct Record {
  std::array<std::size_t, 24> needs{};
  std::size_t need_count = 0;
  int starts = 0;
  int stops = 0;
  int ends = 0;
  const char* fault = nullptr;

  [[nodiscard]] std::span<const std::size_t> needed() const { return {needs.data(), need_count}; }
};

// No lock, and relaxed counters: any ordering made here would hide the library's races from ThreadSanitizer.
std::array<Record, 16384> records;
std::atomic<std::size_t> record_count;
std::atomic<std::size_t> points;
Outage throws;

std::size_t begin_life() {
  throw_point();
  return record_count.fetch_add(1, std::memory_order_relaxed);
}

}  // namespace

void plan_throws(Outage outage) {
  throws = outage;
  points = 0;
}

void throw_point() {
  if (throws.covers(points.fetch_add(1, std::memory_order_relaxed))) throw Injected();
}

std::size_t throw_points_passed() { return points; }

Life::Life() : id_(begin_life()) {}

Life::Life(const Life& other) : id_(begin_life()) {
  records.at(id_).needs = records.at(other.id_).needs;
  records.at(id_).need_count = records.at(other.id_).need_count;
}

Life::~Life() {
  Record& record = records[id_];
  ++record.ends;
  for (const std::size_t need : record.needed()) {
    if (records[need].ends > 0) record.fault = "was destroyed after an object that it needs";
  }
}

void Life::depend_on(const Life& other) const {
  Record& record = records.at(id_);
  record.needs.at(record.need_count++) = other.id_;
}

void Life::start() const {
  throw_point();
  ++records.at(id_).starts;
}

void Life::stop() const {
  Record& record = records.at(id_);
  ++record.stops;
  if (record.ends > 0) record.fault = "was stopped after it was destroyed";
  for (const std::size_t need : record.needed()) {
    if (records[need].stops + records[need].ends > 0) record.fault = "was stopped after an object that it needs";
  }
  throw_point();
}

std::size_t lives_running() {
  std::size_t count = 0;
  for (const Record& record : std::span(records).first(record_count)) count += record.ends == 0 ? 1 : 0;
  return count;
}

std::string audit() {
  std::string faults;
  const std::size_t count = record_count.exchange(0);
  for (std::size_t id = 0; id < count; ++id) {
    Record& record = records.at(id);
    if (record.starts != record.stops) record.fault = "was not stopped once for its start";
    if (record.ends != 1) record.fault = "was not destroyed exactly once";
    if (record.fault != nullptr) faults += "object " + std::to_string(id) + " " + record.fault + "\n";
    record = {};
  }
  return faults;
}

}  // namespace test
