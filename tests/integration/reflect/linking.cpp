#include "linking.hpp"

#include "say.hpp"

namespace zoo {

Clinic::Clinic() = default;
Clinic::~Clinic() = default;
void Clinic::in_source() { say("in source"); }
void Clinic::treat(int dose) { say("treat", dose); }
void Clinic::waits(int minutes) { say("waits", minutes); }
/*
void Clinic::commented_out() {}
*/

#define DEFINE(owner, name) \
  void owner::name() { say(#name); }
DEFINE(Clinic, by_macro)

#ifdef ZOO_HAS_SHOP
void Clinic::by_condition() { say("by condition"); }
#else
void Clinic::commented_out() {}
#endif

}  // namespace zoo
