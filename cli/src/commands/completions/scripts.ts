// Each script asks pkg itself for the candidates, so a saved one stays right when pkg is upgraded.

/** The last line of an answer, where files are wanted too. No candidate starts with a tab. */
export const FILES_LINE = "\tfiles";

// bash splits words at `:` and `@`, so the line is split again here, and only the part after them is offered.
const BASH = `_pkg() {
  local words line word before=\${COMP_LINE:0:COMP_POINT}
  read -a words <<< "$before"
  [[ $before == *[!\\\\][[:space:]] ]] && words+=("")
  local typed=\${words[\${#words[@]}-1]} settled=""
  [[ $typed == *[:@]* ]] && settled=\${typed%"$2"}
  COMPREPLY=()
  while IFS= read -r line; do
    if [[ $line == $'\\tfiles' ]]; then
      compopt -o default 2>/dev/null
    else
      word=\${line%%$'\\t'*}
      printf -v word %q "\${word#"$settled"}"
      COMPREPLY+=("$word")
    fi
  done < <(pkg completions --words -- "\${words[@]:1}" 2>/dev/null)
}
complete -F _pkg pkg`;

const ZSH = `#compdef pkg
_pkg() {
  local line files status_code=1
  local -a candidates
  for line in "\${(@f)$(pkg completions --words -- "\${(@Q)words[2,CURRENT]}" 2>/dev/null)}"; do
    if [[ $line == $'\\tfiles' ]]; then
      files=1
    elif [[ -n $line ]]; then
      line=\${\${line//\\\\/\\\\\\\\}//:/\\\\:}
      candidates+=("\${line/$'\\t'/:}")
    fi
  done
  _describe pkg candidates && status_code=0
  [[ -n $files ]] && _files && status_code=0
  return status_code
}
if [[ $funcstack[1] == _pkg ]]; then _pkg "$@"; else compdef _pkg pkg; fi`;

const FISH = `function __pkg_complete
    set -l typed (commandline --current-token --cut-at-cursor)
    set -l words (commandline --current-process --tokenize --cut-at-cursor)
    set -e words[1]
    for line in (pkg completions --words -- $words "$typed" 2>/dev/null)
        if test "$line" = \\tfiles
            __fish_complete_path "$typed" ""
        else
            printf '%s\\n' $line
        end
    end
end
complete --command pkg --no-files --arguments '(__pkg_complete)'`;

export const SCRIPTS: ReadonlyMap<string, string> = new Map([
  ["bash", BASH],
  ["zsh", ZSH],
  ["fish", FISH],
]);
