# shellcheck shell=bash
# Completion for pinpanel-cli. It never opens a port, since that resets many boards.

_pinpanel_cli_models() {
  "$1" simulate --help 2>/dev/null | sed -nE 's/^  ([a-z][^ ]*)  .*/\1/p'
}

_pinpanel_cli() {
  local cur prev words cword choices i arguments=0
  _init_completion -n : || return

  if ((cword == 1)); then
    choices='ports info get set do watch record export run simulate --help --version'
  else
    case $prev in
      --protocol) choices=$("$1" info --help 2>/dev/null | sed -nE 's/^ +--protocol=([^ ]+).*/\1/p' | tr '|' ' ') ;;
      --baud) choices='9600 19200 38400 57600 115200 250000 1000000' ;;
      --date-order) choices='dmy mdy ymd' ;;
      --decimal-mark) choices='point comma' ;;
      --dtr | --rts) choices='on off' ;;
      --time | --hold | --duration | --period | --count | --listen | --serial) return ;;
      --profile | --junit | --report | --link | --trace)
        _filedir
        return
        ;;
    esac
  fi

  for ((i = 2; i < cword; i++)); do
    case ${words[i]} in
      --json | --force | --yes | --control | --*=*) ;;
      --*) ((i++)) ;;
      *) ((arguments++)) ;;
    esac
  done

  if [[ ${choices-} ]]; then
    :
  elif [[ $cur == -* ]]; then
    choices=$("$1" "${words[1]}" --help 2>/dev/null | grep -oE '^ +(-., )?--[a-z-]+' | grep -oE -- '--[a-z-]+')
  else
    case ${words[1]}:$arguments in
      simulate:0) choices=$(_pinpanel_cli_models "$1") ;;
      export:0 | record:1 | run:1)
        _filedir
        return
        ;;
      ports:*) return ;;
      *:0)
        choices="$("$1" ports 2>/dev/null | cut -f1) $(_pinpanel_cli_models "$1" | sed 's/^/sim:/')"
        [[ $cur != [/.~]* ]] || _filedir
        ;;
      *) return ;;
    esac
  fi

  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$choices" -- "$cur")
  __ltrim_colon_completions "$cur"
} && complete -F _pinpanel_cli pinpanel-cli
