# The same user's project, for Meson.
# [meson]
project('consumer', 'cpp', default_options: ['cpp_std=c++20'])

executable('hello', 'hello/by_hand.cpp', dependencies: dependency('bootstrap'))
executable('host', 'plugin/host.cpp', dependencies: dependency('bootstrap-cli'))
# [/meson]
