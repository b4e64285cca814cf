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
