parser_fuzzer = executable('parser-fuzzer', 'fuzzed_board.cpp', 'parser_fuzzer.cpp',
  dependencies: [encoder_dep, rasters_dep],
  link_args: '-fsanitize=fuzzer',
)
test('parser-fuzzer', parser_fuzzer,
  args: ['-seed=1', '-runs=60', '-max_len=96', '-len_control=0'],
  suite: 'fuzz',
  timeout: 300,
)

if build_fcb
  visca_fuzzer = executable('visca-fuzzer', 'visca_fuzzer.cpp',
    dependencies: controller_dep,
    link_args: '-fsanitize=fuzzer',
  )
  test('visca-fuzzer', visca_fuzzer, args: ['-seed=1', '-runs=1000', '-max_len=512', '-len_control=0'],
    suite: 'fuzz', timeout: 300)

  foreach name, runs : {'network': '5000', 'guest': '400', 'model_file': '80'}
    test(name + '-fuzzer',
      executable(name + '-fuzzer', name + '_fuzzer.cpp',
        dependencies: [share_dep, simulator_dep],
        link_args: '-fsanitize=fuzzer',
      ),
      args: ['-seed=1', '-runs=' + runs, '-max_len=256', '-len_control=0'],
      suite: 'fuzz',
      timeout: 300,
    )
  endforeach
endif

if build_tools
  trace_fuzzer = executable('trace-fuzzer', 'trace_fuzzer.cpp',
    dependencies: input_dep,
    link_args: '-fsanitize=fuzzer',
  )
  trace_seeds = []
  foreach seed : [
    'bits.csv', 'changes.csv', 'clocked.vcd', 'events.lst', 'gdb.txt', 'hexdump.txt', 'ila.csv',
    'lanes.vcd', 'list.lst', 'log.stp', 'od.txt', 'rom.coe', 'rom.mif', 'session.sr', 'words.hex',
    'xxd.txt', 'xxd_array.txt', 'xxd_plain.txt',
  ]
    trace_seeds += meson.current_source_dir() / 'trace_seeds' / seed
  endforeach
  test('trace-fuzzer', trace_fuzzer,
    args: [
      '-seed=1', '-runs=3000', '-max_len=1024',
      '-dict=' + meson.current_source_dir() / 'trace.dict',
      '-seed_inputs=' + ','.join(trace_seeds),
    ],
    suite: 'fuzz',
    timeout: 300,
  )
endif
