# SPDX-License-Identifier: LGPL-2.1-or-later
# shellcheck shell=bash
# Completion for fcbctl. It never opens a device.

_fcbctl_offer() {
  mapfile -t COMPREPLY < <(compgen -W "$1" -S "${3-}" -- "$2")
}

_fcbctl() {
  local program=$1 current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local commands='info list get set do dump restore watch send share ports model-file simulate'
  local options='--device --baud-rate --address --protocol --model --model-file'
  options+=' --reply-timeout --pad-replies --json --verbose --help'
  local command='' word name=''
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    if [[ -z $command && " $commands " == *" $word "* ]]; then
      command=$word
    fi
  done

  # Bash parts NAME=VALUE into three words.
  if [[ $current == = ]]; then
    name=$previous current=''
  elif [[ $previous == = ]]; then
    name=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  COMPREPLY=()
  case ${name:-$previous} in
    -d | --device | --link | --model-file | restore | share)
      compopt -o default 2>/dev/null
      return
      ;;
    -m | --model) _fcbctl_offer "auto $("$program" complete models)" "$current" && return ;;
    model-file) _fcbctl_offer "$("$program" complete models)" "$current" && return ;;
    -b | --baud-rate) _fcbctl_offer '0 9600 19200 38400 57600 115200' "$current" && return ;;
    -p | --protocol) _fcbctl_offer 'visca pelco-d' "$current" && return ;;
    -a | --address | --reply-timeout | --for | --interval | --settings | --faults | --seed) return ;;
  esac

  if [[ $current == -* ]]; then
    case $command in
      set | do) options+=' --for' ;;
      watch) options+=' --for --interval' ;;
      share) options+=' --share-eeprom' ;;
      simulate) options+=' --link --settings --faults --seed' ;;
      '') options+=' --version' ;;
    esac
    _fcbctl_offer "$options" "$current"
  elif [[ -z $command ]]; then
    _fcbctl_offer "$commands" "$current"
  elif [[ $command == set && -n $name ]]; then
    _fcbctl_offer "$("$program" complete values "$name" 2>/dev/null)" "$current"
  elif [[ $command == set ]]; then
    compopt -o nospace 2>/dev/null
    _fcbctl_offer "$("$program" complete writable)" "$current" =
  elif [[ $previous == "do" ]]; then
    _fcbctl_offer "$("$program" complete actions)" "$current"
  elif [[ $command =~ ^(get|watch|list)$ || $previous =~ ^(step|toggle|reset-setting)$ ]]; then
    _fcbctl_offer "$("$program" complete readable)" "$current"
  fi
}

complete -F _fcbctl fcbctl
