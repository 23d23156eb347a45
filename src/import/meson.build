import_sources = files(
)
subdir('sample')

import_deps = [corpus_dep, libs['libarchive'], libs['libxml-2.0']]
import_dep = declare_dependency(
  link_with: static_library('bm-import', import_sources, dependencies: import_deps),
  dependencies: import_deps,
)
