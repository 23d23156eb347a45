area_tests = {
  'gazetteer': [geo_dep],
  'geoparser': [geo_dep],
  'layout': [geo_dep],
  'locate': [geo_dep],
  'outlines': [geo_dep],
  'upright': [geo_dep],
  'places': [geo_dep],
}
