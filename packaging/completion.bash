# Bash completion for the ptolemaic tools. Flags and their choices are read from --help.

_ptolemaic_complete() {
  local tool=$1 word=$2 previous=$3 words=
  if [[ $word == -* ]]; then
    words=$("$tool" --help 2>/dev/null | sed -nE 's/^  (-.,)?(--[a-z-]+).*/\2/p')
  elif [[ $previous == --pipeline ]]; then
    words=$("$tool" --list 2>/dev/null | cut -d ' ' -f 1)
  elif [[ $previous == --format ]]; then
    words='edgelist csv tsv adjlist dimacs metis mtx gml graphml pajek dot graph6 sparse6 json'
  elif [[ $previous =~ ^--[a-z-]+$ ]]; then
    words=$("$tool" --help 2>/dev/null | sed -nE "s/^  $previous ([a-z0-9-]+(\|[a-z0-9-]+)+).*/\1/p" | tr '|' ' ')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _ptolemaic_complete ptolemaic read-graph forbid-lp icd-build fvsp-round lift-solution \
  improve-solution prove-bound solve-exact merge-solutions verify-ptolemaic show-artifact
