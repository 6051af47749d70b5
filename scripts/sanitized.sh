#!/usr/bin/env bash
# Runs `python ARGUMENTS` on kernels built with bounds checks and AddressSanitizer.
# Needs Linux, g++, Python 3.11 or later, and Cython and setuptools beside the package.
set -euo pipefail
cd "$(dirname "$0")/.."

LATTICE_SANITIZE=1 python setup.py --quiet build --build-base build/checked --build-lib build/checked/lib
runtime=$(g++ -print-file-name=libasan.so)
if [[ $1 == *fuzz.py ]]; then
    # The compiler's copy would hide the coverage from libFuzzer.
    runtime=$(python -c 'import atheris; print(atheris.path())')/asan_with_fuzzer.so
fi
# C++ exceptions need libstdc++ loaded together with the sanitizer.
LD_PRELOAD="$runtime $(g++ -print-file-name=libstdc++.so)" \
    ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 PYTHONMALLOC=malloc \
    PYTHONPATH="$PWD/build/checked/lib" PYTHONSAFEPATH=1 exec python "$@"
