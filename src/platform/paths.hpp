// Between std::filesystem and UTF-8 with '/' between folders, which is what files, reports and options hold.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace bootstrap::detail::platform {

inline constexpr bool has_drive_letters = std::filesystem::path::preferred_separator != '/';

std::filesystem::path to_path(std::string_view text);
std::string to_text(const std::filesystem::path& path);

}  // namespace bootstrap::detail::platform
