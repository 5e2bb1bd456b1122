# Boost.PFR is headers only, and ships with Boost or on its own. Defines BoostPFR::BoostPFR.
find_path(BoostPFR_INCLUDE_DIR boost/pfr/core.hpp HINTS ${Boost_INCLUDE_DIRS} ${BOOST_ROOT}
          PATHS ${_bootstrap_built_with_pfr} PATH_SUFFIXES include)
mark_as_advanced(BoostPFR_INCLUDE_DIR)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(BoostPFR REQUIRED_VARS BoostPFR_INCLUDE_DIR)

if(BoostPFR_FOUND AND NOT TARGET BoostPFR::BoostPFR)
  add_library(BoostPFR::BoostPFR INTERFACE IMPORTED)
  target_include_directories(BoostPFR::BoostPFR INTERFACE "${BoostPFR_INCLUDE_DIR}")
endif()
