#!/usr/bin/env bash
# Writes POTFILES and the template from the sources, and merges the template into each language.
# Given a folder, it writes only those two files, and there.
set -euo pipefail
out=$(realpath "${1:-$(dirname "$0")}")
cd "$(dirname "$0")/.."
export LC_ALL=C.UTF-8

{
  grep -rlE --include='*.[ch]' '\b(_|N_|C_|NC_|ngettext|g_dngettext|g_dpgettext2) ?\(($|[^)])' src
  grep -rlE --include='*.ui' 'translatable=' ui
  find data -name '*.gschema.xml' -o -name '*.desktop.in' -o -name '*.xml.in'
} | sort >"$out/POTFILES"

# Without line numbers or a date, the files change only when a string does.
xgettext --files-from="$out/POTFILES" --output=- --from-code=UTF-8 --package-name=burstmap \
  --add-comments=Translators: --add-location=file --no-wrap \
  --keyword=_ --keyword=N_ --keyword=C_:1c,2 --keyword=NC_:1c,2 \
  --keyword=g_dngettext:2,3 --keyword=g_dpgettext2:2c,3 |
  sed -e '1,/^#, fuzzy/c# The strings of Burstmap, under the same licence as its code.' \
    -e '/^"\(POT-Creation-Date\|Report-Msgid-Bugs-To\|Last-Translator\|Language-Team\):/d' \
    >"$out/burstmap.pot"

[ $# -eq 0 ] || exit 0
while read -r language; do
  msgmerge --quiet --no-wrap --previous "po/$language.po" po/burstmap.pot |
    msgattrib --no-wrap --no-obsolete --output-file="po/$language.po"
done <po/LINGUAS
