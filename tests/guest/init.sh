#!/busybox sh
# shellcheck shell=dash
# SPDX-License-Identifier: LGPL-2.1-or-later
# The guest's first process. Its arguments name tests. When it ends, so does the guest.
set -e
/busybox mkdir -p /dev /proc /sys /tmp /usr
/busybox mount -t devtmpfs dev /dev
/busybox mount -t proc proc /proc
/busybox mount -t sysfs sys /sys
/busybox mount -t tracefs tracing /sys/kernel/tracing
/busybox ln -s /proc/self/fd /dev/fd

for module in /modules/*.ko; do
  case $module in
    # Two cards, each with an HDMI input and output and no scaler. The second is multi-planar.
    *-vivid.ko)
      /busybox insmod "$module" n_devs=2 multiplanar=1,2 node_types=0x101,0x101 num_inputs=1,1 \
        input_types=3,3 num_outputs=1,1 output_types=1,1 ccs_cap_mode=0,0 ccs_out_mode=0,0
      ;;
    *) /busybox insmod "$module" ;;
  esac
done

/busybox mount -t 9p -o ro,trans=virtio,cache=loose,msize=512000 usr /usr
/busybox ln -s usr/bin usr/lib usr/lib64 /

export PATH=/usr/bin HOME=/tmp LC_ALL=C.UTF-8 G_DEBUG=fatal-criticals GST_FCB_BUILD_DIR=/build \
  GST_PLUGIN_SYSTEM_PATH=/plugins GST_PLUGIN_PATH=/build/gst/bt656:/build/gst/fcb \
  PYTHONPATH=/source/tests/pipelines
python3 -B -u /source/tests/guest/test_drivers.py "$@" || true
/busybox stty sane # Waits until the console has sent all.
/busybox poweroff -f
