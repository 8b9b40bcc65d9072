// For plain loops that the compiler vectorises: builds them for AVX2 as well, chosen at load time.
#pragma once

// The sanitizers are not ready when the loader makes that choice.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)
#define UCYCLE_CLONED __attribute__((target_clones("avx2", "default")))
#else
#define UCYCLE_CLONED
#endif
