target_sources(bootstrap_bootstrap PRIVATE
  dotenv.cpp
  entry.cpp
  properties.cpp
  read.cpp
)
