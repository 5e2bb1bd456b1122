// Where people put their comments.
#pragma once

// clang-format off
// NOLINTBEGIN
namespace zoo {

/**
 * @brief Shows the way,
 *        in "large" letters??!
 *
 * It is \ green: größer.
 */
struct Signpost {
  virtual ~Signpost() = default;

  /// Makes one.
  Signpost() = default;

  // A heading.

  void plain() {}
  // Turns it.
  virtual void turn(int /*degrees*/ = 90) {}
  /// By a name.
  void turn(const char*) {}
  int height = 0;  ///< In metres.
  int width = 0;   // In feet.
  int depth = 0;
};

class Notice : public Signpost
    /// Has its comments below.
{
public:
  void post(int,
            int) const;
    /// Posts it,
    /// for all.

  void remove();
  void turn(int) override {}
};

inline void Notice::post(int /*place*/, int days) const { static_cast<void>(days); }
inline void Notice::remove() {}

}  // namespace zoo
// NOLINTEND
// clang-format on
