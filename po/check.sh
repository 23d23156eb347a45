#!/usr/bin/env bash
# Fails if the template is behind the sources, or if a language lacks a string.
set -euo pipefail
cd "$(dirname "$0")"
fresh=$(mktemp -d)
trap 'rm -rf "$fresh"' EXIT

./update.sh "$fresh"
# Compared by their strings, as versions of gettext lay the file out differently.
if ! { cmp -s POTFILES "$fresh/POTFILES" &&
  msgcmp --use-untranslated burstmap.pot "$fresh/burstmap.pot" &&
  msgcmp --use-untranslated "$fresh/burstmap.pot" burstmap.pot; }; then
  echo "The template is behind the sources. Run po/update.sh." >&2
  exit 1
fi
while read -r language; do
  msgfmt --check --output-file=/dev/null "$language.po"
  # Fails on a missing, empty or fuzzy translation.
  msgcmp "$language.po" burstmap.pot
done <LINGUAS
echo "Every language is complete."
