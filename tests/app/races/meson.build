races_dep = declare_dependency()

if get_option('b_sanitize') == 'thread'
  wrapped = []
  foreach name : [
    'g_array_append_vals', 'g_async_queue_pop', 'g_async_queue_push',
    'g_atomic_rc_box_release_full', 'g_cond_wait', 'g_cond_wait_until', 'g_free',
    'g_hash_table_insert', 'g_hash_table_lookup', 'g_hash_table_remove', 'g_mutex_lock',
    'g_mutex_unlock', 'g_once_impl', 'g_once_init_enter', 'g_once_init_leave', 'g_ptr_array_add',
    'g_source_attach', 'g_source_set_callback', 'g_thread_pool_free', 'g_thread_pool_new',
    'g_thread_pool_push',
  ]
    wrapped += '-Wl,--wrap=' + name
  endforeach
  races_dep = declare_dependency(sources: files('annotate-glib.c'), link_args: wrapped)
else
  # Never linked: it gives the linter a compile command.
  static_library('annotate-glib', 'annotate-glib.c',
    dependencies: base_dep,
    build_by_default: false,
  )
endif

executable('planted-race', 'planted-race.c', dependencies: [base_dep, races_dep])

test('races',
  executable('test-app-races', 'test-races.c',
    dependencies: [support_dep, window_test_dep, follow_fixture_dep, races_dep],
  ),
  suite: 'app',
  env: test_env,
  protocol: 'tap',
  timeout: 300,
)
