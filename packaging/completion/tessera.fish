# The program answers from its own table of commands; see app/cli/completion.hpp.
function __tessera_complete
    set -l words (commandline --current-process --cut-at-cursor --tokenize)
    set -l word (commandline --current-token --cut-at-cursor)
    set -l answer ($words[1] --complete $words[2..] "$word" 2>/dev/null)
    string join \n -- $answer[2..]
    if test "$answer[1]" = files
        __fish_complete_path "$word"
    end
end
complete --command tessera --no-files --arguments '(__tessera_complete)'
