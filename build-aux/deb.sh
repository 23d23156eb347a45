#!/usr/bin/env bash
# Builds a Debian package in build-deb, from a copy of the sources, which debhelper would litter.
set -euo pipefail
cd "$(dirname "$0")/.."
copy=build-deb/burstmap

rm -rf build-deb
mkdir -p "$copy"
for entry in *; do
  [[ $entry == build || $entry == build-* && $entry != build-aux ]] || cp -a "$entry" "$copy"
done
(cd "$copy" && dpkg-buildpackage --build=binary --no-sign "$@")
rm -rf "$copy"
echo "Built" "$PWD"/build-deb/burstmap_*.deb
