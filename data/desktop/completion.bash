# shellcheck shell=bash
# Bash completion for burstmap and burstmap-cli. Commands and options are read from --help.

# _burstmap_values OPTION: the words that the option takes, if it takes one of a few.
_burstmap_values() {
  case $1 in
    --aggregate) echo max mean median min ;;
    --baseline) echo mean recent: seasonal ;;
    --date-order) echo dmy mdy ymd ;;
    --format) echo png svg pdf mp4 webm gif html csv geojson txt ;;
    --group) echo auto none town region country mixed grid ;;
    --kind) echo distgen randgen ;;
    --locate) echo coordinates place dateline text outlet ;;
    --method) echo local comb temporal base ensemble ;;
    --palette) echo warm blue salmon grey ;;
    --place-by) echo about about-or-home published ;;
    --projection) echo mds geographic ;;
    --scoring) echo calibrated paper ;;
    --size) echo square portrait print ;;
    --sort) echo date rank ;;
    --step) echo hour day week month auto ;;
    --table) echo bursts counts documents corpus starred ;;
    --unplaced) echo skip keep home ;;
    --view) echo moment summary spread panels ;;
  esac
}

# _burstmap_offer TYPED WORDS
_burstmap_offer() {
  mapfile -t COMPREPLY < <(compgen -W "$2" -- "$1")
  [[ ${COMPREPLY[*]} != *: ]] || compopt -o nospace 2>/dev/null
}

_burstmap() {
  local program=("${1/#\~\//$HOME/}") typed=${COMP_WORDS[COMP_CWORD]} previous=$3 help value
  COMPREPLY=()

  # Bash cuts "--step=w" into three words.
  [[ $typed != = ]] || { typed='' previous=${COMP_WORDS[COMP_CWORD - 1]}; }
  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}

  [[ $1 != *-cli ]] || ((COMP_CWORD == 1)) || program+=("${COMP_WORDS[1]}")
  help=$(LC_ALL=C.UTF-8 LANGUAGE='' "${program[@]}" --help 2>/dev/null)
  value=$(sed -nE 's/^  (-., )?(--[a-z-]+)=([^ ]+).*/\1\2, \3/p' <<<"$help" |
    grep -E -e "(^| )${previous//[^a-z-]/_}, ")

  if [[ $1 == *-cli ]] && ((COMP_CWORD == 1)); then
    _burstmap_offer "$typed" "$(sed -nE 's/^  ([a-z]+) .*/\1/p' <<<"$help") --help --version"
  elif [[ $value && $value != *FILE && $value != *.burstmap ]]; then
    _burstmap_offer "$typed" "$(_burstmap_values "$previous")"
  elif [[ ! $value && $typed == -* ]]; then
    _burstmap_offer "$typed" "$(sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p' <<<"$help")"
  else
    compopt -o default 2>/dev/null
  fi
  return 0
}

complete -F _burstmap burstmap burstmap-cli
