# SPDX-License-Identifier: LGPL-2.1-or-later
# shellcheck shell=bash

# The names of one kind ("standard", "layout" or "packing") that the program lists.
_bt656_check_names() {
  local kind name
  "$1" --list 2>/dev/null | while read -r kind name _; do
    if [[ $kind == "$2" ]]; then
      echo "$name"
    fi
  done
}

_bt656_check() {
  local program=$1 current=$2 previous=$3 words
  COMPREPLY=()
  case $previous in
    --expect | --generate) words=$(_bt656_check_names "$program" standard) ;;
    --layout) words="auto $(_bt656_check_names "$program" layout)" ;;
    --packing) words=$(_bt656_check_names "$program" packing) ;;
    --input) words='auto raw text' ;;
    --radix) words='hex dec oct bin' ;;
    --edge) words='rising falling both' ;;
    --frames | --word-size | --y-bits | --c-bits | --padding) return ;;
    --column | --clock | --clock-rate) return ;;
    *)
      if [[ $current != -* ]]; then
        compopt -o default
        return
      fi
      words='--help --version --list --json --html --expect --pattern --layout --word-size
        --y-bits --c-bits --packing --padding --input --column --clock --edge --clock-rate --radix
        --to-raw --caps --generate --frames --hex'
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _bt656_check bt656-check
