#!/usr/bin/env bash
# Fuzzes the file readers with libFuzzer, under AddressSanitizer and UBSan, for SECONDS (60).
# What it finds lands in tests/import/seeds, where the tests replay it.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build-fuzz
tests=$root/tests/import

if [ ! -f "$build/build.ninja" ]; then
  CC=clang meson setup "$build" "$root" -Db_sanitize=address,undefined -Db_lundef=false \
    -Doptimization=1 -Dc_args=-fsanitize=fuzzer-no-link
fi
ninja -C "$build" tests/import/fuzz-readers
mkdir -p "$build/corpus"

export G_DEBUG=fatal-warnings,gc-friendly G_SLICE=always-malloc UBSAN_OPTIONS=halt_on_error=1
export XDG_CACHE_HOME=$build/cache
exec "$build/tests/import/fuzz-readers" -max_total_time="${1:-60}" -max_len=4096 -timeout=20 \
  -entropic=0 -print_final_stats=1 -artifact_prefix="$tests/seeds/" \
  "$build/corpus" "$tests/inputs" "$tests/seeds"
