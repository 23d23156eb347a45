# shellcheck shell=bash
# The Debian 12 packages behind each ./dev command.

declare -A packages=(
  [build]="gcc libc6-dev meson ninja-build pkgconf gettext libglib2.0-dev libgtk-4-dev
    libadwaita-1-dev libjson-glib-dev libsqlite3-dev libicu-dev libarchive-dev libxml2-dev
    libxml2-utils libgstreamer1.0-dev libgstreamer-plugins-base1.0-dev gstreamer1.0-plugins-base
    gstreamer1.0-plugins-good libcgif-dev libsoup-3.0-dev zlib1g-dev libstemmer-dev libmd4c-dev
    ca-certificates poppler-utils poppler-data gstreamer1.0-plugins-ugly adwaita-icon-theme
    librsvg2-common fonts-cantarell fonts-noto-core fonts-noto-cjk desktop-file-utils
    shared-mime-info dbus-x11 at-spi2-core"
  [test]="xvfb xauth xdotool imagemagick ffmpeg chromium
    chromium-sandbox appstream appstream-util mandoc locales sqlite3 librsvg2-bin"
  [lint]="git python3 clang-format clang-tidy shellcheck pyflakes3 mypy"
  [fuzz]="clang libclang-rt-14-dev"
  [flatpak]="flatpak flatpak-builder ostree elfutils appstream-util ccache g++ make cmake"
  [deb]="build-essential debhelper"
)

is_debian_12() {
  grep -qsx 'ID=debian' /etc/os-release && grep -qsx 'VERSION_ID="12"' /etc/os-release
}

# need GROUP...: installs what is missing on Debian 12; elsewhere, says what to install.
need() {
  local group package installed answer wanted=() missing=() as_root=()
  for group; do
    for package in ${packages[$group]}; do wanted+=("$package"); done
  done

  if ! is_debian_12; then
    echo "dev: this is not Debian 12, so nothing is installed for you." >&2
    echo "dev: if the build fails, install your system's versions of: ${wanted[*]}" >&2
    return
  fi

  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')
  for package in "${wanted[@]}"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0

  if [ -t 0 ] && [ -t 2 ]; then
    read -r -p "dev: install ${missing[*]}? [Y/n] " answer
    case $answer in
      '' | [Yy]*) ;;
      *) echo "dev: nothing was installed." >&2; exit 1 ;;
    esac
  fi
  echo "dev: installing ${missing[*]}" >&2
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
