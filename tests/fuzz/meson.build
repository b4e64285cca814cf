parser_fuzzer = executable('parser-fuzzer', 'parser_fuzzer.cpp',
  dependencies: rasters_dep,
  link_args: '-fsanitize=fuzzer',
)
test('parser-fuzzer', parser_fuzzer,
  args: ['-seed=1', '-runs=1500', '-max_len=512', '-len_control=0'],
  suite: 'fuzz',
  timeout: 300,
)

if build_fcb
  visca_fuzzer = executable('visca-fuzzer', 'visca_fuzzer.cpp',
    dependencies: controller_dep,
    link_args: '-fsanitize=fuzzer',
  )
  test('visca-fuzzer', visca_fuzzer, args: ['-seed=1', '-runs=3000', '-max_len=512', '-len_control=0'],
    suite: 'fuzz', timeout: 300)
endif

if build_tools
  text_dump_fuzzer = executable('text-dump-fuzzer', 'text_dump_fuzzer.cpp',
    dependencies: check_dep,
    link_args: '-fsanitize=fuzzer',
  )
  text_dump_seeds = []
  foreach seed : ['bits.csv', 'ila.csv', 'words.hex']
    text_dump_seeds += meson.current_source_dir() / 'text_dump_seeds' / seed
  endforeach
  test('text-dump-fuzzer', text_dump_fuzzer,
    args: [
      '-seed=1', '-runs=3000', '-max_len=512',
      '-dict=' + meson.current_source_dir() / 'text_dump.dict',
      '-seed_inputs=' + ','.join(text_dump_seeds),
    ],
    suite: 'fuzz',
    timeout: 300,
  )
endif
