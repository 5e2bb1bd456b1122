// Members that are defined in a source file, in a library, or nowhere.
#pragma once

// NOLINTBEGIN
namespace zoo {

int nowhere();

class Clinic {
 public:
  Clinic();
  explicit Clinic(int beds);  // nowhere
  ~Clinic();

  void in_source();
  void in_library();
  void by_macro();
  void by_condition();
  void commented_out();
  void treat(int dose);
  void treat(const char* drug);  // nowhere
  int calls_nowhere() { return helper(); }
  void waits(int minutes = nowhere());

 private:
  int helper() { return nowhere(); }
};

// Its type information would lie with its destructor.
class Ghost {
 public:
  virtual ~Ghost();
};

struct Haunted {
  void invite(Ghost*) {}
  void sleep() {}
};

struct Fragile {
  ~Fragile();
};

struct Crate {
  Fragile content;
};

}  // namespace zoo
// NOLINTEND
