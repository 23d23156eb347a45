mine_sources = files(
  'bm-anchors.c',
  'bm-area.c',
  'bm-bounds.c',
  'bm-cells.c',
  'bm-grid.c',
  'bm-kernels.c',
  'bm-pattern.c',
  'bm-plane.c',
  'bm-scanner.c',
  'bm-segments.c',
  'bm-stcomb.c',
  'bm-stlocal.c',
  'bm-threshold.c',
  'bm-windows.c',
)

mine_deps = [base_dep]

# The inner loops once more, for the processors that turn out at run time to have AVX2.
mine_variants = []
if host_machine.cpu_family() == 'x86_64'
  mine_variants += static_library('bm-mine-avx2', 'bm-kernels.c',
    c_args: ['-mavx2', '-DBM_KERNELS_FOR_AVX2'],
    dependencies: mine_deps,
  )
endif

mine_dep = declare_dependency(
  link_with: static_library('bm-mine', mine_sources,
    dependencies: mine_deps,
    link_with: mine_variants,
  ),
  dependencies: mine_deps,
)
