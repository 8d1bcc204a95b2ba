# shellcheck shell=bash
# Completion for pinpanel.

_pinpanel() {
  # shellcheck disable=SC2034 # _init_completion sets them all
  local cur prev words cword choices
  _init_completion -n : || return

  case $prev:$cur in
    --protocol:*) choices=$("$1" --help 2>/dev/null | sed -nE 's/^ +--protocol=([^ ]+).*/\1/p' | tr '|' ' ') ;;
    --baud:*) choices='9600 19200 38400 57600 115200 250000 1000000' ;;
    --dtr:* | --rts:*) choices='on off' ;;
    --time:*) return ;;
    --page:*)
      choices='overview controls pins servos motors pixels display sound sensors devices i2c actuator vehicle scope'
      choices+=' bench console'
      ;;
    --profile:*)
      _filedir
      return
      ;;
    *:-*) choices='--demo --page --fullscreen --protocol --baud --profile --time --dtr --rts --version --help' ;;
    *)
      choices="$(pinpanel-cli ports 2>/dev/null | cut -f1)"
      choices+=" $(pinpanel-cli simulate --help 2>/dev/null | sed -nE 's/^  ([a-z][^ ]*)  .*/sim:\1/p')"
      _filedir
      ;;
  esac

  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$choices" -- "$cur")
  __ltrim_colon_completions "$cur"
} && complete -F _pinpanel pinpanel
