#include "linking.hpp"
#include "say.hpp"

void zoo::Clinic::in_library() { say("in library"); }
