target_sources(bootstrap_bootstrap PRIVATE
  emit.cpp
  gtk.cpp
  lexer.cpp
  link.cpp
  numbers.cpp
  objects.cpp
  parse.cpp
  recovery.cpp
  values.cpp
)
