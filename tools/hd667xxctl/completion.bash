# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for hd667xxctl. The words come from the tool and from sysfs, so none goes stale.

# Usage: _hd667xxctl_offer WORD-SO-FAR COMPGEN-OPTION...
_hd667xxctl_offer() {
	mapfile -t COMPREPLY < <(compgen "${@:2}" -- "$1")
	[ "$2" != -f ] || compopt -o filenames 2>/dev/null
}

# Usage: _hd667xxctl_section PROGRAM HEADING. Prints the names in that section of --help.
_hd667xxctl_section() {
	"$1" --help | sed -En "/^$2:/,/^\$/s/^  (-., )?([^ ]+).*/\\2/p"
}

# Usage: _hd667xxctl_setting PROGRAM DISPLAY COMMAND WORD-SO-FAR PREVIOUS-WORD
_hd667xxctl_setting() {
	local name=${COMP_WORDS[COMP_CWORD - 2]} names values

	# Bash splits "name=value" into three words.
	if [ "${COMP_WORDS[COMP_CWORD]}" = = ] || [ "${COMP_WORDS[COMP_CWORD - 1]}" = = ]; then
		[ "${COMP_WORDS[COMP_CWORD]}" != = ] || name=$5
		values=$("$1" list --json | sed -n 's/.*"sysfs": "\(.*\)",/\1/p' |
			while read -r device; do cat "$device/${name}_available"; done 2>/dev/null)
		_hd667xxctl_offer "${4#=}" -W "$values"
		return
	fi
	names=$("$1" ${2:+-d "$2"} get 2>/dev/null | cut -d= -f1)
	if [ "$3" = set ]; then
		_hd667xxctl_offer "$4" -W "$names reinit" -S =
		compopt -o nospace 2>/dev/null
	else
		_hd667xxctl_offer "$4" -W "$names"
	fi
}

_hd667xxctl() {
	local program=$1 word=$2 previous=$3 command='' display='' commands i

	commands=$(_hd667xxctl_section "$program" Commands)
	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		-d | --display) display=${COMP_WORDS[i + 1]} ;;
		*) [ -n "$command" ] || command=$(grep -xF -e "${COMP_WORDS[i]}" <<<"$commands") ;;
		esac
	done

	case $previous:$word:$command in
	-d:* | --display:*)
		_hd667xxctl_offer "$word" -W "$("$program" list --json |
			sed -En 's/.*"(name|chip)": "(.*)",/\2/p')" ;;
	-F:* | --font:*)
		_hd667xxctl_offer "$word" -W "$(compgen -G '/usr/share/fonts/X11/misc/*x*.pcf.gz' |
			sed -En 's,.*/([0-9]+x[0-9]+B?)\.pcf\.gz,\1,p')" ;;
	-f:* | --file:*) _hd667xxctl_offer "$word" -f ;;
	-[bnt]:* | --background:* | --loops:* | --delay:*) COMPREPLY=() ;;
	*:-*:*) _hd667xxctl_offer "$word" -W "$(_hd667xxctl_section "$program" Options)" ;;
	*:) _hd667xxctl_offer "$word" -W "$commands" ;;
	*:get | *:set) _hd667xxctl_setting "$program" "$display" "$command" "$word" "$previous" ;;
	*:pattern) _hd667xxctl_offer "$word" -W "$(_hd667xxctl_section "$program" Patterns)" ;;
	*:show) _hd667xxctl_offer "$word" -f ;;
	*:console) _hd667xxctl_offer "$word" -W "$(echo tty{1..6})" ;;
	*) COMPREPLY=() ;;
	esac
}

complete -F _hd667xxctl hd667xxctl
