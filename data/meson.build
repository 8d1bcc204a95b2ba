datadir = get_option('datadir')
man_config = {'PROTOCOLS': ', '.join(protocols)}

install_man(configure_file(input: 'man/pinpanel-cli.1.in', output: '@BASENAME@', configuration: man_config))
install_data('completion/pinpanel-cli.bash', rename: 'pinpanel-cli', install_dir: datadir / 'bash-completion/completions')
install_subdir('examples', install_dir: datadir / 'pinpanel')

if get_option('gui')
  install_man(configure_file(input: 'man/pinpanel.1.in', output: '@BASENAME@', configuration: man_config))
  install_data('completion/pinpanel.bash', rename: 'pinpanel', install_dir: datadir / 'bash-completion/completions')
  install_data(f'icons/@app_id@.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
  install_data(f'icons/@app_id@-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')

  foreach file : [
    ['desktop', f'@app_id@.desktop', 'applications'],
    ['xml', f'@app_id@.metainfo.xml', 'metainfo'],
    ['xml', f'@app_id@.xml', 'mime/packages'],
  ]
    i18n.merge_file(type: file[0], input: file[1] + '.in', output: file[1], po_dir: '../po', data_dirs: '../po',
                    install: true, install_dir: datadir / file[2])
  endforeach

  gnome.post_install(glib_compile_schemas: true)
  foreach tool, arguments : {
    'gtk4-update-icon-cache': '-q -t -f "$MESON_INSTALL_PREFIX/@0@/icons/hicolor"',
    'update-desktop-database': '-q "$MESON_INSTALL_PREFIX/@0@/applications"',
    'update-mime-database': '"$MESON_INSTALL_PREFIX/@0@/mime"',
  }
    # A machine without the tool has no cache to update, and packages leave it to their triggers.
    if find_program(tool, required: false).found()
      meson.add_install_script('sh', '-c', f'[ -n "$DESTDIR" ] || @tool@ ' + arguments.format(datadir))
    endif
  endforeach
endif
