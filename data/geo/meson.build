geo_resources = gnome.compile_resources('bm-geo-resources', 'geo.gresource.xml', c_name: 'bm_geo')
gazetteer_sources = files('gazetteer.tsv', 'villages.tsv.gz', 'words.tsv')
