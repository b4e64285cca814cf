controller_deps = [models_dep, session_dep, transport_dep, threads_dep]
controller_lib = static_library('fcb-controller',
  'camera.cpp',
  'context.cpp',
  'controller.cpp',
  'executor.cpp',
  'knowledge.cpp',
  'notifier.cpp',
  'poller.cpp',
  'registers.cpp',
  'task.cpp',
  'task_outcomes.cpp',
  'task_queue.cpp',
  'task_requests.cpp',
  'wishes.cpp',
  dependencies: controller_deps,
  pic: true,
)
controller_dep = declare_dependency(link_with: controller_lib, dependencies: controller_deps)
