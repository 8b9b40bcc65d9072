find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(ucycle-bench ${sources})
ucycle_configure(ucycle-bench)
target_link_libraries(ucycle-bench PRIVATE ucycle_harness benchmark::benchmark)
