check_program = executable('bt656-check',
  'capture_input.cpp',
  'check_command.cpp',
  'generate_command.cpp',
  'main.cpp',
  'names.cpp',
  'output_file.cpp',
  'progress.cpp',
  dependencies: [check_dep, input_dep, cli11_dep],
  override_options: front_end_options,
  install: true,
)
install_man('bt656-check.1')
install_data('bt656-check.bash',
  rename: 'bt656-check',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
