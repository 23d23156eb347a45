import_sources = files(
  'bm-import-report-describe.c',
  'bm-import-report-save.c',
  'bm-import-report.c',
  'bm-choices.c',
  'bm-dump.c',
  'bm-file.c',
  'bm-import-options.c',
  'bm-import.c',
  'bm-input.c',
  'bm-open.c',
  'bm-preview.c',
  'bm-question.c',
  'bm-run.c',
  'plan/bm-guess.c',
  'plan/bm-name-resolver.c',
  'plan/bm-place-table.c',
  'plan/bm-row-locator.c',
  'plan/bm-plan.c',
  'plan/bm-row.c',
  'plan/bm-services.c',
  'values/bm-coordinates.c',
  'values/bm-dates.c',
  'values/bm-evidence.c',
  'values/bm-headings.c',
  'values/bm-html.c',
  'values/bm-plain.c',
)
subdir('read')
subdir('sample')

import_deps = [corpus_dep, libs['libarchive'], libs['libxml-2.0'], libs['zlib'], libs['icu-i18n'], libs['icu-uc'], libs['json-glib-1.0']]
import_dep = declare_dependency(
  link_with: static_library('bm-import', import_sources, dependencies: import_deps),
  dependencies: import_deps,
)
