corpus_fixture_dep = declare_dependency(
  link_with: static_library('corpus-fixture', 'corpus-fixture.c',
    dependencies: [support_dep, corpus_dep],
  ),
  dependencies: corpus_dep,
)

area_tests = {
  'append': [corpus_fixture_dep],
  'commands': [corpus_fixture_dep],
  'crash': [corpus_fixture_dep],
  'damage': [corpus_fixture_dep],
  'edits': [corpus_fixture_dep],
  'filter': [corpus_fixture_dep],
  'forms': [corpus_fixture_dep],
  'index': [corpus_fixture_dep],
  'sharing': [corpus_fixture_dep],
  'spill': [corpus_dep],
  'version-1': [corpus_fixture_dep, export_dep],
  'writer': [corpus_fixture_dep],
}
