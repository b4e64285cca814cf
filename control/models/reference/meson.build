reference_lib = static_library('fcb-reference',
  'reference_page.cpp',
  dependencies: models_dep,
  override_options: front_end_options,
  build_by_default: false,
)
reference_dep = declare_dependency(link_with: reference_lib, dependencies: models_dep)

print_reference = executable('print-reference',
  'main.cpp',
  dependencies: reference_dep,
  build_by_default: false,
)
run_target('update-reference',
  command: [
    'sh', '-c', '"$0" > "$1"',
    print_reference, meson.project_source_root() / 'docs' / 'properties.md',
  ],
)
