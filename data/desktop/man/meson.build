# The pages are made from --help, so they need programs that run here.
if meson.can_run_host_binaries()
  foreach name, program : {'burstmap': burstmap, 'burstmap-cli': burstmap_cli}
    custom_target(
      input: name + '.1.in',
      output: name + '.1',
      command: [find_program('fill-page.py'), '@INPUT@', program, '@OUTPUT@'],
      install: true,
      install_dir: get_option('mandir') / 'man1',
    )
  endforeach
endif
