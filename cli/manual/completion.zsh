#compdef vgdlab
local found
found=$(${~words[1]} --complete "${(@Q)words[2,CURRENT]}" 2>/dev/null) || _files
compadd -- ${(f)found}
