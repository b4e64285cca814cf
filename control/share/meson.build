share_deps = [controller_dep, endpoint_dep]
share_dep = declare_dependency(
  link_with: static_library('fcb-share', 'guest_port.cpp', 'share.cpp',
    dependencies: share_deps,
    override_options: front_end_options,
    pic: true,
  ),
  dependencies: share_deps,
)
