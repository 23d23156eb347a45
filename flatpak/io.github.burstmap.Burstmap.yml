id: io.github.burstmap.Burstmap
runtime: org.gnome.Platform
runtime-version: '50'
sdk: org.gnome.Sdk
command: burstmap
# A single-file bundle would otherwise lack the translations.
separate-locales: false

finish-args:
  - --socket=wayland
  - --socket=fallback-x11
  - --share=ipc
  - --device=dri
  - --share=network

cleanup:
  - /include
  - /lib/pkgconfig
  - /share/bash-completion
  - /share/man

modules:
  - name: cgif
    buildsystem: meson
    config-opts:
      - --libdir=lib
      - -Dexamples=false
      - -Dtests=false
    post-install:
      - install -Dm644 -t $FLATPAK_DEST/share/licenses/$FLATPAK_ID/cgif ../LICENSE
    sources:
      - type: archive
        url: https://github.com/dloebl/cgif/archive/refs/tags/v0.5.0.tar.gz
        sha256: d6cb312c7da2c6c9f310811aa3658120c0316ba130c48a012e7baf3698920fe9

  - name: burstmap
    buildsystem: meson
    config-opts:
      - -Dtests=false
    post-install:
      - install -Dm644 -t $FLATPAK_DEST/share/licenses/$FLATPAK_ID ../LICENSE
      - install -Dm644 ../data/geo/README.md $FLATPAK_DEST/share/licenses/$FLATPAK_ID/map-data.md
      - install -Dm644 ../data/words/README.md $FLATPAK_DEST/share/licenses/$FLATPAK_ID/word-data.md
    sources:
      - type: dir
        path: ..
        skip: [.git, build, build-deb, build-flatpak, build-fuzz, build-lint, build-races, build-sanitize]
