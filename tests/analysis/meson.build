news_dep = declare_dependency(
  link_with: static_library('bm-test-news', 'bm-test-news.c',
    dependencies: [support_dep, analysis_dep],
  ),
  dependencies: analysis_dep,
)

area_tests = {
  'calibrated': [news_dep],
  'p-values': [news_dep],
  'coverage': [news_dep],
  'events': [news_dep],
  'explain': [news_dep],
  'regions': [news_dep],
  'unplaced': [news_dep],
  'rules': [news_dep],
  'search': [news_dep],
  'settings': [analysis_dep],
}
