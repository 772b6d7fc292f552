#!/bin/sh
# Fuzzes the readers of other solvers' solutions under AddressSanitizer and UndefinedBehaviorSanitizer.
# usage: tests/fuzz/solutions.sh [SECONDS]      needs clang, libclang-rt-dev and a build in build/
# An input that breaks a reader is left in build/fuzz. Once that is fixed, keep it in tests/fuzz/corpus/solution.
set -eu
cd "$(dirname "$0")/../.."
out=build/fuzz
mkdir -p $out/solution-corpus
printf '#include "%s.cpp"\n' solver/exchange/solution_lines solver/exchange/solution_file solver/exchange/assignment \
    solver/exchange/commercial_solutions fuzz/solution_fuzzer > $out/solution.cpp
# shellcheck disable=SC2046
# A unity build brings these readers again with the rest of their folder; the first definition wins.
clang++ -std=c++20 -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS \
    -I. -Ibridge -Itests $out/solution.cpp build/libcutbridge.a -lglpk -lfmt -Wl,--allow-multiple-definition \
    $(pkg-config --libs tomlplusplus libzip pugixml libqrencode libsodium) -o $out/solution
$out/solution -max_total_time="${1:-60}" -max_len=2000 -timeout=20 -entropic=0 -artifact_prefix=$out/solution- \
    $out/solution-corpus tests/fuzz/corpus/solution
