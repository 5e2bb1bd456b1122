#pragma once

#include "program/command_list.hpp"

namespace bootstrap::detail::boot {

class Recorder;

// Fills the list from its source.
void parse(CommandList& list, bool is_ascii, Recorder* recorder = nullptr);

}  // namespace bootstrap::detail::boot
