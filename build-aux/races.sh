#!/usr/bin/env bash
# races.sh [GLIB-TEST-ARG...] runs the window and the thread pool under ThreadSanitizer.
# tests/app/races/annotate-glib.c says how it learns of GLib's locks.
set -euo pipefail
cd "$(dirname "$0")/.."
build='build-races'
folder=tests/app/races

[ -f $build/build.ninja ] || meson setup $build -Db_sanitize=thread -Db_lundef=false -Doptimization=1
ninja -C $build $folder/planted-race $folder/test-app-races

reported=66
# We use no pthread mutex ourselves, and of GLib's it sees only the unlocking.
export TSAN_OPTIONS="suppressions='$PWD/$folder/libraries.supp' exitcode=$reported
  report_mutex_bugs=0 history_size=4 ${TSAN_OPTIONS:-}"
export G_SLICE=always-malloc LC_ALL=C.UTF-8
# GCC 12's sanitizer cannot cope with the wider address randomisation of newer kernels.
run=()
if setarch -R true 2>/dev/null; then run=(setarch -R); fi

"${run[@]}" $build/$folder/planted-race locked
status=0
"${run[@]}" $build/$folder/planted-race 2>/dev/null || status=$?
if [ $status -ne $reported ]; then
  echo "races: the planted race went unnoticed, so this check would prove nothing" >&2
  exit 1
fi
echo "races: the planted race is reported, and its locked twin is not"

"${run[@]}" $build/$folder/test-app-races -m slow "$@" | grep --line-buffered -v '^#'
echo "races: none found"
