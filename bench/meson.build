bench_deps = [export_dep, follow_dep]
bench_dep = declare_dependency(
  link_with: static_library('bm-bench', 'bm-bench.c', dependencies: bench_deps),
  include_directories: include_directories('.'),
  compile_args: '-DBM_BENCH_DIR="@0@"'.format(meson.current_source_dir()),
  dependencies: bench_deps,
)

foreach group, names : {
  'quality': ['events', 'shuffle', 'stories', 'locate', 'languages'],
  'paper': ['retrieval', 'queries', 'streaming', 'shapes'],
  'speed': ['rectangle', 'replicates', 'corpus', 'frame', 'film', 'scaling', 'advance', 'filter',
            'append', 'forms', 'sparse', 'stories'],
}
  foreach name : names
    executable('@0@-@1@'.format(group, name), group / 'bench-@0@.c'.format(name),
      dependencies: bench_dep,
    )
  endforeach
endforeach

executable('speed-window', 'speed/bench-window.c',
  dependencies: [bench_dep, support_dep, window_test_dep],
)
