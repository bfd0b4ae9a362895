_vgdlab() {
    local word=${COMP_WORDS[COMP_CWORD]} found
    if found=$("${1/#\~/$HOME}" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null); then
        :
    elif [[ -n $found ]]; then
        found+=$'\n'$(compgen -f -- "$word")
        compopt -o filenames 2>/dev/null
    else
        compopt -o default 2>/dev/null
    fi
    mapfile -t COMPREPLY < <(grep . <<<"$found")
}
complete -F _vgdlab vgdlab
