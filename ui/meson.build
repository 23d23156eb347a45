ui_resources = gnome.compile_resources('bm-ui-resources', 'burstmap.gresource.xml', c_name: 'bm_ui')
