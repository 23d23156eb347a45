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
  - /share/pkgconfig
  - '*.a'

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

  - name: snowball
    buildsystem: simple
    build-commands:
      - make -j $FLATPAK_BUILDER_N_JOBS CFLAGS="$CFLAGS -O2 -fPIC" libstemmer.a
      - install -Dm644 -t $FLATPAK_DEST/lib libstemmer.a
      - install -Dm644 -t $FLATPAK_DEST/include include/libstemmer.h
      - install -Dm644 -t $FLATPAK_DEST/share/licenses/$FLATPAK_ID/snowball COPYING
    sources:
      - type: archive
        url: https://github.com/snowballstem/snowball/archive/refs/tags/v2.2.0.tar.gz
        sha256: 425cdb5fba13a01db59a1713780f0662e984204f402d3dae1525bda9e6d30f1a

  # Without these tables, many Chinese, Japanese and Korean PDFs have no text.
  - name: poppler-data
    buildsystem: simple
    build-commands:
      - make install prefix=$FLATPAK_DEST
      - install -Dm644 -t $FLATPAK_DEST/share/licenses/$FLATPAK_ID/poppler-data COPYING*
    sources:
      - type: archive
        url: https://poppler.freedesktop.org/poppler-data-0.4.12.tar.gz
        sha256: c835b640a40ce357e1b83666aabd95edffa24ddddd49b8daff63adb851cdab74

  # Only its programs are run, and only for text, so it needs no picture formats.
  - name: poppler
    buildsystem: simple
    build-commands:
      - >-
        cmake -B build -G Ninja -DCMAKE_INSTALL_PREFIX=$FLATPAK_DEST -DCMAKE_BUILD_TYPE=Release
        -DCMAKE_SKIP_RPATH=ON -DENABLE_BOOST=OFF -DENABLE_CPP=OFF -DENABLE_GLIB=OFF -DENABLE_QT5=OFF
        -DENABLE_QT6=OFF -DENABLE_LCMS=OFF -DENABLE_LIBCURL=OFF -DENABLE_LIBTIFF=OFF -DENABLE_NSS3=OFF
        -DENABLE_GPGME=OFF -DENABLE_LIBOPENJPEG=none -DENABLE_DCTDECODER=none -DRUN_GPERF_IF_PRESENT=OFF
      - ninja -C build -j $FLATPAK_BUILDER_N_JOBS pdftotext pdfinfo
      - install -Dm755 -t $FLATPAK_DEST/bin build/utils/pdftotext build/utils/pdfinfo
      - cp -a build/libpoppler.so.* $FLATPAK_DEST/lib/
      - install -Dm644 -t $FLATPAK_DEST/share/licenses/$FLATPAK_ID/poppler COPYING COPYING3 README-XPDF
    sources:
      - type: archive
        url: https://poppler.freedesktop.org/poppler-25.03.0.tar.xz
        sha256: 97da4ff88517a6bbd729529f195f85c8d7a0c3bb4a3d57cb0c685cbb052fe837

  - name: md4c
    buildsystem: cmake-ninja
    builddir: true
    config-opts:
      - -DCMAKE_BUILD_TYPE=Release
      - -DCMAKE_INSTALL_LIBDIR=lib
      - -DBUILD_MD2HTML_EXECUTABLE=OFF
    post-install:
      - install -Dm644 -t $FLATPAK_DEST/share/licenses/$FLATPAK_ID/md4c ../LICENSE.md
    cleanup:
      - /lib/cmake
      - /lib/libmd4c-html*
    sources:
      - type: archive
        url: https://github.com/mity/md4c/archive/refs/tags/release-0.5.2.tar.gz
        sha256: 55d0111d48fb11883aaee91465e642b8b640775a4d6993c2d0e7a8092758ef21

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
