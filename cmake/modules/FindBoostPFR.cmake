# Boost.PFR is headers only, and ships with Boost or on its own. Defines BoostPFR::BoostPFR.
include(FindPackageHandleStandardArgs)

# The project's own Boost wins, as one program must not mix two.
if(TARGET Boost::pfr)
  set(_pfr_target Boost::pfr)
  find_package_handle_standard_args(BoostPFR REQUIRED_VARS _pfr_target)
  if(NOT TARGET BoostPFR::BoostPFR)
    add_library(BoostPFR::BoostPFR INTERFACE IMPORTED)
    target_link_libraries(BoostPFR::BoostPFR INTERFACE Boost::pfr)
  endif()
  return()
endif()

set(_pfr_folders "")
foreach(_pfr_root IN ITEMS ${BoostPFR_ROOT} $ENV{BoostPFR_ROOT} ${Boost_INCLUDE_DIRS} ${Boost_ROOT} ${BOOST_ROOT}
                           $ENV{Boost_ROOT} $ENV{BOOST_ROOT})
  # Boost may be installed, with or without its version in the folder's name, unpacked, or a git checkout.
  file(GLOB _pfr_versioned "${_pfr_root}/include/boost-[0-9]*")
  list(SORT _pfr_versioned COMPARE NATURAL ORDER DESCENDING)
  list(APPEND _pfr_folders "${_pfr_root}/include" ${_pfr_versioned} "${_pfr_root}" "${_pfr_root}/libs/pfr/include")
endforeach()
# On their own first, since HINTS would come after CMAKE_PREFIX_PATH.
find_path(BoostPFR_INCLUDE_DIR boost/pfr/core.hpp PATHS ${_pfr_folders} NO_DEFAULT_PATH)
find_path(BoostPFR_INCLUDE_DIR boost/pfr/core.hpp PATHS ${_bootstrap_built_with_pfr} PATH_SUFFIXES include)
mark_as_advanced(BoostPFR_INCLUDE_DIR)

find_package_handle_standard_args(BoostPFR REQUIRED_VARS BoostPFR_INCLUDE_DIR)

if(BoostPFR_FOUND AND NOT TARGET BoostPFR::BoostPFR)
  add_library(BoostPFR::BoostPFR INTERFACE IMPORTED)
  target_include_directories(BoostPFR::BoostPFR INTERFACE "${BoostPFR_INCLUDE_DIR}")
endif()
