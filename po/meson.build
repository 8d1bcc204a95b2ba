i18n.gettext('pinpanel', preset: 'glib', data_dirs: '.')
