geo_resources = gnome.compile_resources('bm-geo-resources', 'geo.gresource.xml', c_name: 'bm_geo')
