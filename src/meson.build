src_includes = include_directories('..', '.')

# Each folder may use only those before it.
subdir('base')
subdir('text')
subdir('mine')
subdir('geo')
subdir('corpus')
subdir('import')
subdir('analysis')
subdir('stories')
subdir('follow')
subdir('draw')
subdir('export')
subdir('cli')
subdir('app')

burstmap_cli = executable('burstmap-cli', 'cli/main.c', dependencies: cli_dep, install: true)
burstmap = executable('burstmap', 'app/main.c', dependencies: app_dep, install: true)
