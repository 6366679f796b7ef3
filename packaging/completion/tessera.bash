# The program answers from its own table of commands; see app/cli/completion.hpp.
_tessera() {
    local cur prev words cword answer
    _init_completion -n =: || return
    mapfile -t answer < <("${words[0]/#\~/$HOME}" --complete "${words[@]:1:cword-1}" "$cur" 2>/dev/null)
    # Bash replaces only what follows the word's last = or colon.
    local kept="${cur%"${cur##*["$COMP_WORDBREAKS"]}"}" line
    for line in "${answer[@]:1}"; do
        line="${line%%$'\t'*}"
        COMPREPLY+=("${line#"$kept"}")
    done
    if [[ "${answer[0]-}" == files ]]; then
        [[ "$cur" != --*=* ]] || cur="${cur#*=}"
        _filedir
    fi
} && complete -F _tessera tessera
