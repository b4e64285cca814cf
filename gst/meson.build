gst_version = '>= 1.20'
gst_dep = dependency('gstreamer-1.0', version: gst_version, include_type: 'system')
gst_base_dep = dependency('gstreamer-base-1.0', version: gst_version, include_type: 'system')
gst_video_dep = dependency('gstreamer-video-1.0', version: gst_version, include_type: 'system')

plugin_deps = [gst_dep, gst_base_dep, gst_video_dep, fmt_dep]
plugin_install_dir = get_option('libdir') / 'gstreamer-1.0'
plugin_args = [
  '-DPACKAGE="gst-fcb"',
  '-DGST_PACKAGE_ORIGIN="@0@"'.format(get_option('package-origin')),
]
plugin_link_args = ['-Wl,--version-script=' + meson.current_source_dir() / 'plugin.map']

# Each plugin's folder appends to this.
plugins = []

subdir('bt656')
if build_fcb
  subdir('fcb')
endif

plugin_build_path = [meson.current_build_dir() / 'bt656', meson.current_build_dir() / 'fcb']
meson.add_devenv({'GST_PLUGIN_PATH': plugin_build_path}, method: 'prepend')

plugin_folder = get_option('prefix') / plugin_install_dir
if plugin_folder != gst_dep.get_variable(pkgconfig: 'pluginsdir', default_value: '')
  plugin_advice = 'export GST_PLUGIN_PATH=' + plugin_folder
  summary('once installed', plugin_advice)
  # Meson hides what an install script prints, but shows its command line.
  meson.add_install_script('true', '# GStreamer finds these plugins only after:', plugin_advice)
endif
