#!/usr/bin/env bash
# build.sh [--standin] builds a single-file bundle in build-flatpak. See docs/contributors/packaging.md.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=${here%/*}/build-flatpak
app=io.github.burstmap.Burstmap
manifest=$here/$app.yml

# field NAME: its first value in the manifest.
field() {
  sed -nE "/^ *$1: /{s/^[^:]*: '?([^']*)'?/\1/p;q}" "$manifest"
}

sdk=$(field sdk)
branch=$(field runtime-version)

# build NAME [FLATPAK-BUILDER-OPTION...]
build() {
  local folder=$work/$1
  shift
  flatpak-builder --force-clean --ccache --disable-rofiles-fuse --state-dir="$folder/state" \
    --repo="$folder/repo" "$@" "$folder/app" "$manifest"
}

# Debian 13 keeps the very archives that the manifest names, under the names of its modules, so the
# stand-in needs only apt's mirror.
fetch_archives() {
  local key value name url
  while read -r key value; do
    case $key in
      name:) name=$value ;;
      url:) url=$value ;;
      sha256:) fetch_archive "$name" "$value" "$work/standin/state/downloads/$value/${url##*/}" ;;
    esac
  done < <(sed 's/^ *-//' "$manifest")
}

# fetch_archive SOURCE-PACKAGE SHA256 DESTINATION
fetch_archive() {
  local name=$1 sum=$2 archive=$3 apt=$work/standin/apt mirror uri
  [ ! -f "$archive" ] || return 0

  # shellcheck disable=SC2016 # apt's own syntax
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  mkdir -p "$apt/lists/partial" "${archive%/*}"
  echo "deb-src ${mirror:?run apt-get update first} trixie main" >"$apt/sources.list"
  local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt")
  apt-get "${options[@]}" update </dev/null
  uri=$(apt-get "${options[@]}" source --print-uris "$name" </dev/null | grep "SHA256:$sum" | cut -d "'" -f 2)
  /usr/lib/apt/apt-helper -qq download-file "$uri" "$archive" "SHA256:$sum" </dev/null
}

build_on_standin() {
  local bundle=$work/burstmap-standin.flatpak
  export FLATPAK_USER_DIR=$work/standin/installation
  flatpak --user info "$sdk//$branch" &>/dev/null ||
    "$here/standin-runtime.sh" "$work/standin/runtime" "${sdk%.Sdk}" "$branch"
  fetch_archives
  build standin --user --disable-download
  flatpak build-bundle "$work/standin/repo" "$bundle" "$app"
  cat <<TEXT
Built $bundle
It is for trying out: it runs only on the stand-in runtime, so do not pass it on.
  export FLATPAK_USER_DIR=$FLATPAK_USER_DIR
  flatpak --user install $bundle && flatpak run $app
TEXT
}

# build_on_gnome [FLATPAK-BUILDER-OPTION...]
build_on_gnome() {
  local bundle=$work/burstmap.flatpak
  build gnome "$@"
  flatpak build-bundle --runtime-repo="$flathub" "$work/gnome/repo" "$bundle" "$app"
  echo "Built $bundle"
}

has_flathub() {
  grep -qx flathub <<<"$(flatpak remotes "$1" --columns=name)"
}

flathub=https://dl.flathub.org/repo/flathub.flatpakrepo
if [ "$*" = --standin ]; then
  build_on_standin
elif [ $# -gt 0 ]; then
  echo "Usage: ./dev flatpak [--standin]" >&2
  exit 2
elif has_flathub --user; then
  build_on_gnome --user --install-deps-from=flathub
elif has_flathub --system; then
  build_on_gnome --system --install-deps-from=flathub
else
  cat >&2 <<TEXT
dev: Flathub is not set up, so this builds on a stand-in for GNOME $branch. For a bundle to hand out, first run
  flatpak --user remote-add flathub $flathub
TEXT
  build_on_standin
fi
