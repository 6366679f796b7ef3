#compdef tessera
# The program answers from its own table of commands; see app/cli/completion.hpp.
local -a answer offers
local line missed=1
answer=("${(@f)$(${~words[1]} --complete "${(@Q)words[2,CURRENT-1]}" "$PREFIX" 2>/dev/null)}")
for line in "${(@)answer[2,-1]}"; do
    line=${line//:/\\:}
    offers+=("${${line%$'\t'}/$'\t'/:}")
done
_describe 'tessera' offers && missed=0
if [[ $answer[1] == files ]]; then
    compset -P 1 '--*='
    _files && missed=0
fi
return missed
