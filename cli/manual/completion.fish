function __vgdlab_complete
    set -l words (commandline -opc)
    set -l word (commandline -ct)
    $words[1] --complete $words[2..] "$word" 2>/dev/null
    or __fish_complete_path "$word"
end
complete -c vgdlab -f -a '(__vgdlab_complete)'
