#!/usr/bin/env bash
# standin-runtime.sh FOLDER ID-PREFIX BRANCH: makes a runtime and an SDK from this machine's Debian
# packages, and installs them in FLATPAK_USER_DIR under the name of the real ones.
set -euo pipefail
work=$(realpath -m "$1") id=$2 branch=$3
arch=$(flatpak --default-arch)
: "${FLATPAK_USER_DIR:?set it, so that the stand-in stays out of the real installation}"

# Only what the GNOME runtime has too: the rest must come from the manifest. The "ugly" plugins
# stand in for the runtime's codecs-extra extension, which has x264.
platform=(bash dash coreutils libc-bin libadwaita-1-0 libjson-glib-1.0-0 libsqlite3-0 libarchive13
  libsoup-3.0-0 gstreamer1.0-plugins-good gstreamer1.0-plugins-ugly
  librsvg2-common fonts-cantarell adwaita-icon-theme
  shared-mime-info)
sdk=("${platform[@]}" gcc g++ make cmake perl libc6-dev binutils ccache meson ninja-build pkgconf sed grep findutils
  gettext desktop-file-utils appstream-util libxml2-utils libadwaita-1-dev libjson-glib-dev
  libsqlite3-dev libicu-dev libarchive-dev libxml2-dev libsoup-3.0-dev libsysprof-4-dev
  libgstreamer-plugins-base1.0-dev)

# list_files PACKAGE...: their installed files and those of their dependencies, relative to /usr.
list_files() {
  apt-cache depends --recurse --installed --important "$@" | grep '^[a-z0-9]' | sort -u |
    { xargs dpkg -L 2>/dev/null || true; } |
    sed -nE 's#^(/usr)?/((bin|sbin|lib|lib64|libexec|include|share)/.*)#\2#p' |
    grep -vE '^share/(doc|man|info|locale)/' | sort -u
}

# make_runtime Platform|Sdk PACKAGE...
make_runtime() {
  local kind=$1 folder=$work/$1 lib=lib/$arch-linux-gnu
  shift
  mkdir -p "$folder/usr/etc" "$folder/files"
  list_files "$@" | tar -C /usr --no-recursion --ignore-failed-read -cf - -T - 2>/dev/null |
    tar -C "$folder/usr" -xf -
  # Made by package scripts, so in no package's list.
  (cd /usr && cp -a --parents share/mime share/glib-2.0/schemas/gschemas.compiled \
    lib/locale/C.utf8 "$lib/gdk-pixbuf-2.0/2.10.0/loaders.cache" "$folder/usr")
  cp -aL /etc/fonts "$folder/usr/etc/"
  # An empty file asks Flatpak to write its own, which lists /app/lib.
  : >"$folder/usr/etc/ld.so.conf"
  [ "$kind" != Sdk ] || { ln -sf gcc "$folder/usr/bin/cc" && ln -sf g++ "$folder/usr/bin/c++"; }
  ln -sf ../sbin/ldconfig "$folder/usr/bin/ldconfig"
  [ "$arch" != x86_64 ] || ln -sf "../$lib/ld-linux-x86-64.so.2" "$folder/usr/lib64/"
  find "$folder/usr" -type f -perm /6000 -delete
  printf '[Runtime]\nname=%s\nruntime=%s\nsdk=%s\n' \
    "$id.$kind" "$id.Platform/$arch/$branch" "$id.Sdk/$arch/$branch" >"$folder/metadata"
  flatpak build-export --runtime --disable-fsync "$work/repo" "$folder" "$branch" >/dev/null
  rm -rf "$folder"
}

rm -rf "$work/Platform" "$work/Sdk"
mkdir -p "$work"
ostree init --repo="$work/repo" --mode=archive
ostree config --repo="$work/repo" set archive.zlib-level 1
make_runtime Platform "${platform[@]}"
make_runtime Sdk "${sdk[@]}"
flatpak --user remote-add --if-not-exists --no-gpg-verify standin "$work/repo"
flatpak --user install -y --noninteractive --or-update standin "$id.Platform//$branch" "$id.Sdk//$branch"
