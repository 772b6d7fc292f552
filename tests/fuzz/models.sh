#!/bin/sh
# Fuzzes the readers of --set, --data, `table` statements and expressions under AddressSanitizer and
# UndefinedBehaviorSanitizer.
# usage: tests/fuzz/models.sh [SECONDS]      needs clang, libclang-rt-dev and a build in build/
# An input that breaks a reader is left in build/fuzz. Once that is fixed, keep it in tests/fuzz/corpus/model.
set -eu
cd "$(dirname "$0")/../.."
out=build/fuzz
mkdir -p $out/model-corpus
printf '#include "%s.cpp"\n' solver/mathprog solver/joined_model solver/settings solver/actions solver/tables \
        solver/patterns/expression fuzz/model_fuzzer > $out/model.cpp
# shellcheck disable=SC2046
# A unity build brings these readers again with the rest of their folder; the first definition wins.
clang++ -std=c++20 -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS \
    -I. -Ibridge -Itests $out/model.cpp build/libcutbridge.a -lglpk -lfmt -Wl,--allow-multiple-definition \
    $(pkg-config --libs tomlplusplus libzip pugixml libqrencode libsodium) -o $out/model
$out/model -max_total_time="${1:-60}" -max_len=600 -timeout=20 -artifact_prefix=$out/model- \
    $out/model-corpus tests/fuzz/corpus/model
