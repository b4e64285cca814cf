#!/bin/sh
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: install_note.sh PLUGIN_FOLDER SYSTEM_PLUGIN_FOLDER
# Run by meson install: says so if the plugins went where GStreamer does not look.

if [ -n "${DESTDIR:-}${MESON_INSTALL_QUIET:-}" ]; then
  exit 0
fi
if [ "$(realpath -m "$1")" = "$(realpath -m "$2")" ]; then
  exit 0
fi

case $1 in
  *[!A-Za-z0-9_./+-]*) folder="'$(printf %s "$1" | sed "s/'/'\\\\''/g")'" ;;
  *) folder=$1 ;;
esac
printf '\nGStreamer does not look for plugins there by itself. To use them, run:\n'
printf '  export GST_PLUGIN_PATH=%s\n' "$folder"
