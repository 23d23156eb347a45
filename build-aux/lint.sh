#!/usr/bin/env bash
# lint.sh BUILD-FOLDER [FILE...] checks the files (all, by default); lint.sh --format [FILE...]
# reformats the C ones.
set -euo pipefail
cd "$(dirname "$0")/.."
build=$1
shift

files=("$@")
[ $# -gt 0 ] || mapfile -t files < <(git ls-files --cached --others --exclude-standard)

# matching PATTERN: the files that exist and whose path matches.
matching() {
  local file
  for file in "${files[@]}"; do
    if [[ -f $file && $file =~ $1 ]]; then printf '%s\n' "$file"; fi
  done
}

if [ "$build" = --format ]; then
  matching '\.[ch]$' | xargs -r clang-format -i
  exit
fi

status=0
matching '\.[ch]$' | xargs -r clang-format --dry-run -Werror || status=1
matching '\.(sh|bash)$|^dev$|^\.ci/run$' | xargs -r shellcheck -x || status=1
matching '\.py$' | xargs -r pyflakes3 || status=1
matching '^(src|data|build-aux|bench|po|flatpak)/.*\.py$' |
  xargs -r -n 1 mypy --strict --no-error-summary --cache-dir "$build/mypy" || status=1
matching '\.c$' | xargs -r -P "$(nproc)" -n 4 clang-tidy --quiet -p "$build" 2>&1 |
  sed '/ warnings\? generated\.$/d' || status=1
[ $# -gt 0 ] || build-aux/check-structure.py || status=1
exit $status
