# GMP has no CMake package. Defines GMP::GMP, with the C++ header, which needs no library of its own.
include(FindPackageHandleStandardArgs)

find_path(GMP_INCLUDE_DIR gmpxx.h)
# Debian keeps the C header in a folder for each architecture.
find_path(GMP_C_INCLUDE_DIR gmp.h HINTS ${GMP_INCLUDE_DIR})
find_library(GMP_LIBRARY gmp)
find_package_handle_standard_args(GMP REQUIRED_VARS GMP_LIBRARY GMP_INCLUDE_DIR GMP_C_INCLUDE_DIR
                                  REASON_FAILURE_MESSAGE "Install libgmp-dev (apt), gmp-devel (dnf) or gmp (conda).")

if(GMP_FOUND AND NOT TARGET GMP::GMP)
  add_library(GMP::GMP UNKNOWN IMPORTED)
  set_target_properties(GMP::GMP PROPERTIES IMPORTED_LOCATION ${GMP_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES "${GMP_INCLUDE_DIR};${GMP_C_INCLUDE_DIR}")
endif()
