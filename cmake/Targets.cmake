find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

# Gives a target the project's warnings, sanitizers and private include root.
function(ucycle_configure target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE fmt::fmt)
  # Designated initialisers leave defaulted members out on purpose.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers
                         $<$<BOOL:${UCYCLE_WERROR}>:-Werror>)
  # GCC 12 reports overlaps and overflows in std::string's own code that cannot happen (its bug 105329).
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-stringop-overflow)
  endif()
  if(UCYCLE_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${UCYCLE_SANITIZE}
                           -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(${target} PRIVATE -fsanitize=${UCYCLE_SANITIZE})
  endif()
endfunction()

# For the targets with many short files, which otherwise spend most of their time on these.
function(ucycle_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <filesystem> <functional> <map> <memory>
                            <mutex> <set> <span> <unordered_map> <vector> <fmt/format.h>
                            <fmt/ranges.h>)
endfunction()

# A static library of the files that match the patterns after its name.
function(ucycle_library target)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_library(${target} STATIC ${sources})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  ucycle_configure(${target})
endfunction()
