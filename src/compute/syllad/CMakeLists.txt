target_sources(bootstrap_bootstrap PRIVATE
  builtins.cpp
  caveats.cpp
  compiler.cpp
  console.cpp
  convert.cpp
  engine.cpp
  expressions.cpp
  heap.cpp
  lexer.cpp
  machine.cpp
  names.cpp
  statements.cpp
  types.cpp
)
