#include "run/showcase.hpp"

namespace bootstrap::detail {

std::shared_ptr<const Load> Showcase::view() const {
  std::unique_lock lock(mutex_);
  if (view_) return view_;
  if (closer_ != std::this_thread::get_id()) {
    changed_.wait_until(lock, std::chrono::steady_clock::time_point(end_of_patience_),
                        [this] { return view_ != nullptr; });
    changed_.wait(lock, [this] { return view_ || generation_ != nullptr; });
  }
  if (view_) return view_;
  if (generation_ == nullptr) fail(Code::bad_option, "the application has shut down");
  const std::shared_ptr<Load> kept = generation_->make_view();
  generation_->fill(*kept, true);
  return kept;
}

// An earlier view goes after the lock, as its objects may go with it.
void Showcase::open(std::shared_ptr<const Load> view) noexcept {
  const std::lock_guard lock(mutex_);
  view_.swap(view);
  changed_.notify_all();
}

void Showcase::close() noexcept {
  std::shared_ptr<const Load> earlier;
  const std::lock_guard lock(mutex_);
  view_.swap(earlier);
  closer_ = std::this_thread::get_id();
  if (earlier) end_of_patience_ = std::chrono::steady_clock::now() + std::chrono::seconds(1);
}

void Showcase::find_kept_in(const Generation* generation) noexcept {
  const std::lock_guard lock(mutex_);
  generation_ = generation;
  changed_.notify_all();
}

}  // namespace bootstrap::detail
