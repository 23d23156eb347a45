i18n.gettext('burstmap', preset: 'glib')
