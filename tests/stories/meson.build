newsroom_dep = declare_dependency(
  link_with: static_library('bm-newsroom', 'newsroom.c', dependencies: [support_dep, stories_dep]),
  dependencies: [stories_dep, import_dep],
)

area_tests = {
  'discover': [newsroom_dep],
  'edits': [newsroom_dep],
  'languages': [newsroom_dep],
  'names': [newsroom_dep],
  'rules': [newsroom_dep],
  'sample': [newsroom_dep],
}
