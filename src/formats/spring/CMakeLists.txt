target_sources(bootstrap_bootstrap PRIVATE
  dialect.cpp
  elements.cpp
  emitter.cpp
  inactive.cpp
  inheritance.cpp
  parse.cpp
  placeholder_lets.cpp
  placeholders.cpp
  profiles.cpp
  read_beans.cpp
  read_files.cpp
  read_values.cpp
  wiring.cpp
)
