fs = import('fs')
foreach group, names : {
  'quality': ['events', 'shuffle', 'stories', 'locate'],
  'paper': ['retrieval', 'queries', 'streaming'],
  'speed': ['rectangle', 'replicates', 'corpus', 'frame', 'film', 'scaling', 'advance'],
}
  foreach name : names
    if fs.exists(group / 'bench-@0@.c'.format(name))
      executable('@0@-@1@'.format(group, name), group / 'bench-@0@.c'.format(name),
        dependencies: [export_dep, follow_dep],
      )
    endif
  endforeach
endforeach
