bootstrap_add_library(bootstrap
  api/application.cpp
  api/check.cpp
  api/context.cpp
  api/options.cpp
  api/queries.cpp
  bind/autowire.cpp
  bind/bind.cpp
  bind/call_faults.cpp
  bind/call_reporter.cpp
  bind/calls.cpp
  bind/class_facts.cpp
  bind/objects.cpp
  bind/resolver.cpp
  bind/roster.cpp
  bind/set_arguments.cpp
  bind/shortcuts.cpp
  bind/targets.cpp
  bind/unused.cpp
  catalog/catalog.cpp
  catalog/class.cpp
  catalog/collect.cpp
  catalog/manual.cpp
  catalog/plugins.cpp
  catalog/registry.cpp
  catalog/routines.cpp
  catalog/spelling.cpp
  catalog/vocabulary.cpp
  compute/paxter/render.cpp
  compute/paxter/syntax.cpp
  erasure/arena.cpp
  erasure/assembly.cpp
  erasure/callback.cpp
  erasure/cast.cpp
  erasure/digest.cpp
  erasure/exceptions.cpp
  erasure/frame.cpp
  erasure/identity.cpp
  erasure/releasable.cpp
  erasure/scalars.cpp
  erasure/sequences.cpp
  erasure/slot.cpp
  expand/arguments.cpp
  expand/bare_words.cpp
  expand/computed.cpp
  expand/control.cpp
  expand/data.cpp
  expand/defines.cpp
  expand/definition.cpp
  expand/drafts.cpp
  expand/expand.cpp
  expand/files.cpp
  expand/frames.cpp
  expand/joint_source.cpp
  expand/name_faults.cpp
  expand/names.cpp
  expand/objects.cpp
  expand/override_index.cpp
  expand/properties.cpp
  expand/stray_settings.cpp
  expand/unused.cpp
  expand/values.cpp
  expand/visible_names.cpp
  fit/advice.cpp
  fit/aggregates.cpp
  fit/callbacks.cpp
  fit/collections.cpp
  fit/declared.cpp
  fit/enumerations.cpp
  fit/explain.cpp
  fit/forms.cpp
  fit/matcher.cpp
  fit/passage.cpp
  fit/patterns.cpp
  fit/time_points.cpp
  fit/twins.cpp
  formats/escape.cpp
  formats/order.cpp
  formats/outline.cpp
  formats/parse.cpp
  formats/boot/block_recovery.cpp
  formats/boot/blocks.cpp
  formats/boot/comments.cpp
  formats/boot/cursor.cpp
  formats/boot/format.cpp
  formats/boot/layout.cpp
  formats/boot/lexer.cpp
  formats/boot/parse.cpp
  formats/boot/pieces.cpp
  formats/boot/recorder.cpp
  formats/boot/recovery.cpp
  formats/boot/scanner.cpp
  formats/boot/shortcuts.cpp
  formats/boot/syntax.cpp
  formats/boot/values.cpp
  formats/boot/words.cpp
  formats/boot/write.cpp
  formats/boot/write_tokens.cpp
  formats/xml/document.cpp
  formats/xml/encoding.cpp
  formats/xml/entities.cpp
  formats/xml/parse.cpp
  formats/xml/plain_element.cpp
  formats/xml/plain_offsets.cpp
  formats/xml/plain_reader.cpp
  formats/xml/plain_values.cpp
  formats/xml/plain_writer.cpp
  formats/xml/well_formed.cpp
  graph/components.cpp
  graph/graph.cpp
  graph/order.cpp
  graph/prune.cpp
  graph/release.cpp
  plan/changes.cpp
  plan/difference.cpp
  plan/fingerprint.cpp
  plan/labels.cpp
  plan/pairing.cpp
  plan/schedule.cpp
  plan/scope.cpp
  plan/secrets.cpp
  plan/select.cpp
  plan/shutdown.cpp
  plan/start_order.cpp
  program/builder.cpp
  program/command_list.cpp
  program/compare.cpp
  program/listing.cpp
  program/profiles.cpp
  run/failures.cpp
  run/generation.cpp
  run/instances.cpp
  run/jobs.cpp
  run/live_values.cpp
  run/load.cpp
  run/properties.cpp
  run/reloader.cpp
  run/rings.cpp
  run/runner.cpp
  run/showcase.cpp
  source/decode.cpp
  source/encode.cpp
  source/environment.cpp
  source/import_chain.cpp
  source/import_reader.cpp
  source/paths.cpp
  source/read_file.cpp
  source/render.cpp
  source/report.cpp
  source/source.cpp
  source/terminal.cpp
  support/nearest.cpp
  support/strings.cpp
  support/symbols.cpp
  support/text.cpp
  support/unicode.cpp
  values/durations.cpp
  values/numbers.cpp
  values/operand.cpp
  values/secrets.cpp
  values/spelled_list.cpp
  values/words.cpp
)
add_subdirectory(platform)
add_subdirectory(compute/syllad)
add_subdirectory(formats/settings)
add_subdirectory(formats/spring)
add_subdirectory(formats/blueprint)
set_target_properties(bootstrap_bootstrap PROPERTIES OUTPUT_NAME bootstrap)
target_include_directories(bootstrap_bootstrap
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bootstrap_bootstrap PUBLIC BoostPFR::BoostPFR
                      PRIVATE fmt::fmt pugixml::pugixml utf8proc::utf8proc Threads::Threads ${CMAKE_DL_LIBS})
if(NOT Iconv_IS_BUILT_IN)
  target_link_libraries(bootstrap_bootstrap PRIVATE Iconv::Iconv)
endif()
target_compile_definitions(bootstrap_bootstrap PRIVATE BOOTSTRAP_PROJECT_VERSION="${PROJECT_VERSION}")
bootstrap_compile_by_folder(bootstrap_bootstrap
  "support,erasure,source,graph,values,program" "catalog,fit" "expand,plan,bind,run,api" "formats,formats/boot"
  "platform,platform/posix,platform/windows" "formats/xml,formats/spring,formats/settings" "compute/syllad,compute/paxter")
bootstrap_compile_together(parsing formats/boot/shortcuts.cpp formats/boot/values.cpp formats/boot/parse.cpp
                           formats/boot/words.cpp formats/boot/lexer.cpp program/builder.cpp support/symbols.cpp)
bootstrap_compile_together(loading expand/expand.cpp expand/objects.cpp expand/values.cpp expand/control.cpp
                           expand/computed.cpp expand/drafts.cpp expand/visible_names.cpp bind/bind.cpp
                           bind/shortcuts.cpp run/runner.cpp erasure/frame.cpp erasure/slot.cpp)
# A program without an Application then links none of this.
bootstrap_compile_together(reloading api/application.cpp erasure/digest.cpp plan/changes.cpp plan/difference.cpp
                           plan/fingerprint.cpp plan/pairing.cpp run/generation.cpp run/live_values.cpp
                           run/reloader.cpp run/showcase.cpp)
if(BOOTSTRAP_BUILD_FUZZERS)
  # They link their own in its place, which needs an object file of its own.
  bootstrap_compile_together(reading source/read_file.cpp)
endif()

find_package(LibClang QUIET)
set(LibClang_RESOURCE_DIR "${LibClang_RESOURCE_DIR}" PARENT_SCOPE) # for the Debian package
# It speaks to the compiler in the options of GCC and Clang.
if(LibClang_FOUND AND NOT CMAKE_CROSSCOMPILING AND NOT MSVC)
  add_subdirectory(reflect)
elseif(BOOTSTRAP_BUILD_TESTS AND BOOTSTRAP_TEST_SYSTEM_LIBRARIES AND NOT LibClang_FOUND)
  message(FATAL_ERROR "BootStrap's tests need libclang, which was not found. On Debian: apt-get install libclang-16-dev")
elseif(NOT LibClang_FOUND)
  message(STATUS "bootstrap_reflect is left out: libclang 16 or newer was not found. "
                 "On Debian: apt-get install libclang-16-dev")
endif()

if(NOT bootstrap_has_cli)
  return()
endif()
bootstrap_add_library(cli
  cli/commands.cpp
  cli/describe.cpp
  cli/describe_example.cpp
  cli/describe_json.cpp
  cli/describe_text.cpp
  cli/describe_types.cpp
  cli/diff.cpp
  cli/expand.cpp
  cli/file_watcher.cpp
  cli/flat_file.cpp
  cli/format.cpp
  cli/graph.cpp
  cli/graph_captions.cpp
  cli/graph_formats.cpp
  cli/graph_wiring.cpp
  cli/graphviz.cpp
  cli/inputs.cpp
  cli/json_report.cpp
  cli/run.cpp
  cli/run_cli.cpp
  cli/serve_editor.cpp
)
add_subdirectory(lsp)
target_include_directories(bootstrap_cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bootstrap_cli PUBLIC bootstrap::bootstrap PRIVATE fmt::fmt Threads::Threads
                      $<BUILD_INTERFACE:CLI11::CLI11> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
bootstrap_compile_by_folder(bootstrap_cli)
# The tools spend their time in the library, and more would only lengthen the build.
bootstrap_gcc_options(bootstrap_cli PRIVATE $<$<CONFIG:Release,RelWithDebInfo>:-O1>)
