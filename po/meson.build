# update.sh writes POTFILES and the template.
i18n.gettext('burstmap', preset: 'glib')
