bootstrap_add_library(bootstrap
  check/call_faults.cpp
  check/checker.cpp
  check/computed.cpp
  check/data.cpp
  check/imports.cpp
  check/names.cpp
  check/objects.cpp
  check/override_index.cpp
  check/pruner.cpp
  check/resolver.cpp
  check/schedule.cpp
  check/values.cpp
  check/vocabulary.cpp
  compute/paxter/render.cpp
  compute/paxter/syntax.cpp
  erasure/arena.cpp
  erasure/cast.cpp
  erasure/frame.cpp
  erasure/identity.cpp
  erasure/scalars.cpp
  erasure/shared_library.cpp
  erasure/slot.cpp
  formats/boot/recovery.cpp
  formats/boot/scanner.cpp
  formats/boot/shortcuts.cpp
  formats/boot/statements.cpp
  formats/boot/tokens.cpp
  formats/boot/values.cpp
  formats/boot/words.cpp
  formats/boot/write.cpp
  formats/boot/write_tokens.cpp
  formats/escape.cpp
  formats/order.cpp
  formats/outline.cpp
  formats/parse.cpp
  formats/xml/document.cpp
  formats/xml/encoding.cpp
  formats/xml/entities.cpp
  formats/xml/parse.cpp
  formats/xml/plain_writer.cpp
  formats/xml/well_formed.cpp
  program/builder.cpp
  program/command_list.cpp
  program/listing.cpp
  reflect/catalog.cpp
  reflect/class.cpp
  reflect/durations.cpp
  reflect/explain.cpp
  reflect/match_collections.cpp
  reflect/matcher.cpp
  reflect/numbers.cpp
  reflect/plugins.cpp
  reflect/registry.cpp
  reflect/spelled_list.cpp
  reflect/spelling.cpp
  reflect/words.cpp
  run/context.cpp
  run/load.cpp
  run/lookup.cpp
  run/properties.cpp
  run/queries.cpp
  source/decode.cpp
  source/environment.cpp
  source/paths.cpp
  source/read_file.cpp
  source/render.cpp
  source/report.cpp
  source/source.cpp
  support/exceptions.cpp
  support/nearest.cpp
  support/strings.cpp
  support/symbols.cpp
  support/text.cpp
  support/unicode.cpp
)
add_subdirectory(compute/syllad)
add_subdirectory(formats/blueprint)
set_target_properties(bootstrap_bootstrap PROPERTIES OUTPUT_NAME bootstrap)
target_include_directories(bootstrap_bootstrap
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bootstrap_bootstrap PUBLIC BoostPFR::BoostPFR
                      PRIVATE fmt::fmt pugixml::pugixml utf8proc::utf8proc ${CMAKE_DL_LIBS})
set_source_files_properties(reflect/plugins.cpp PROPERTIES COMPILE_DEFINITIONS BOOTSTRAP_PROJECT_VERSION="${PROJECT_VERSION}")

bootstrap_add_library(cli
  cli/commands.cpp
  cli/inputs.cpp
  cli/json_report.cpp
  cli/run_cli.cpp
  cli/settings_file.cpp
  cli/stop_signals.cpp
)
target_include_directories(bootstrap_cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bootstrap_cli PUBLIC bootstrap::bootstrap PRIVATE fmt::fmt $<BUILD_INTERFACE:CLI11::CLI11>
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
