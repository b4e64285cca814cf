# shellcheck shell=bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Sourced by the recipes: their common options, and the pipeline pieces that follow from them.
# shellcheck disable=SC2034 # The recipes use these variables.

set -euo pipefail
# shellcheck source=pipelines/lib/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

device='' frames='' card_caps='' settings=() simulator=() arguments=()
source_elements=() control=() limit=()
# It takes I420, which bt656parse writes in its one pass, so no videoconvert is needed.
encode=(vp8enc deadline=1 cpu-used=16 target-bitrate=8000000 keyframe-max-dist=60)

# The comment at the head of the running script.
usage() {
  sed -n '3,/^[^#]/s/^# \{0,1\}//p' "$0"
  cat <<'END'

A source is 'simulator', a capture card such as /dev/video0, a capture file, or - for stdin.
  -d PORT        the camera's serial port
  -s NAME=VALUE  a property of fcbcontrol (repeatable)
  -c CAPS        the format to ask of a capture card, in place of its current one
  -n FRAMES      stop after this many frames
END
}

wrong_usage() {
  say "$1 (see ${0##*/} --help)"
  exit 2
}

# parse_arguments FEWEST MOST ARGUMENT...: leaves what is not an option in $arguments.
parse_arguments() {
  local fewest=$1 most=$2
  shift 2
  while (($# > 0)); do
    [[ $1 != -[dscn] || $# -gt 1 ]] || wrong_usage "$1 needs a value"
    case $1 in
      -h | --help) usage && exit ;;
      -d) device=$2 && shift ;;
      -c) card_caps=$2 && shift ;;
      -n)
        [[ $2 =~ ^[1-9][0-9]{0,8}$ ]] || wrong_usage "-n takes a number of frames, not '$2'"
        frames=$2 && shift
        ;;
      -s)
        [[ $2 =~ ^[a-z0-9-]+= ]] || wrong_usage "-s takes NAME=VALUE, not '$2'"
        settings+=("$(property "${2%%=*}" "${2#*=}")") && shift
        ;;
      -?*) wrong_usage "there is no option $1" ;;
      *) arguments+=("$1") ;;
    esac
    shift
  done
  ((${#arguments[@]} >= fewest && ${#arguments[@]} <= most)) ||
    wrong_usage "wrong number of arguments"
}

# property NAME VALUE: quoted, so that gst-launch-1.0 takes any text as one value.
property() {
  local value=${2//\\/\\\\}
  printf '%s="%s"' "$1" "${value//\"/\\\"}"
}

is_capture_card() { [[ -c $1 && $(stat -L -c %t -- "$1") == 51 ]]; }

# Without caps, v4l2src replaces the card's format with one that it likes better.
choose_card_format() {
  local caps=$card_caps
  if [[ -n $caps ]] || caps=$(bt656-check --caps "$1"); then
    source_elements+=(! capsfilter "$(property caps "$caps")")
  else
    say "v4l2src will choose a format for $1; name one with -c"
  fi
}

# choose_source SOURCE: fills $source_elements; and $control and $limit, each of which is empty or
# starts with a link.
choose_source() {
  if [[ $1 == simulator ]]; then
    [[ -z $device ]] || wrong_usage "the simulator is its own camera; leave out -d"
    link_folder=$(mktemp -d)
    trap 'rm -rf "$link_folder"' EXIT
    device=$link_folder/camera
    source_elements=(fcbsimsrc "${simulator[@]}" "$(property link "$device")")
  elif [[ $1 == - ]]; then
    source_elements=(fdsrc blocksize=1048576)
  elif [[ ! -r $1 || -d $1 ]]; then
    die "cannot read $1"
  elif is_capture_card "$1"; then
    source_elements=(v4l2src "$(property device "$1")")
  else
    source_elements=(filesrc blocksize=1048576 "$(property location "$(realpath -s -- "$1")")")
  fi

  if [[ -n $device ]]; then
    control=(! fcbcontrol "$(property device "$device")" "${settings[@]}")
  elif ((${#settings[@]} > 0)); then
    wrong_usage "-s needs a camera; name its port with -d"
  fi
  [[ -z $frames ]] || limit=(! identity "eos-after=$((frames + 1))")
  prepare_plugins
  ! is_capture_card "$1" || choose_card_format "$1"
}

# With -e, Ctrl-C ends the stream, so that files are finished.
launch() { gst-launch-1.0 -e --no-position "$@"; }

# record FILE ELEMENT...: encodes what the elements give into a Matroska file that did not exist.
record() {
  local file=$1 status=0
  shift
  [[ ! -e $file && ! -L $file ]] || die "$file exists; choose another name"
  set -o noclobber
  launch "$@" ! queue ! "${encode[@]}" ! matroskamux ! fdsink fd=3 sync=false 3>"$file" || status=1
  if ((status != 0)) && [[ -f $file && ! -s $file ]]; then
    rm -- "$file"
  fi
  return "$status"
}
