#!/usr/bin/env bats
# The library beside the tools, and the walls between its wings.
load helpers

IN_MEMORY=$ROOT/build/tests/solve-in-memory

# usage: same_answer PIPELINE FILE
same_answer() {
  ptolemaic -q --json --pipeline "$1" --seed 7 "$2" | jq -c '.solution | [.deleted, .weight, .lower_bound, .optimal]' >by-runner
  "$IN_MEMORY" "$1" "$2" | same - by-runner
}

@test "solve gives the runner's answer and bound" {
  hard_graph 300 >graph
  same_answer fast graph
  same_answer paper graph
  same_answer exact "$KARATE"
}

@test "a program with no standard input or error gets the same answer from the library" {
  "$IN_MEMORY" exact "$KARATE" <&- 2>&- | same - <("$IN_MEMORY" exact "$KARATE")
}

# usage: compiles_in WING HEADER      With the flags of the wing's own sources.
compiles_in() {
  local flags
  read -ra flags < <(jq -r --arg wing "/ptolemaic_$1.dir/" 'map(select(.command | contains($wing)))[0].command | [scan(" -I\\S+")] | add' \
    "$ROOT/build/compile_commands.json")
  c++ -std=c++20 "${flags[@]}" -E -x c++ - <<<"#include \"$2\"" >/dev/null
}

@test "an include that points the wrong way does not compile" {
  compiles_in verify core/graph/graph.hpp
  compiles_in solve paper/icd/icd.hpp
  for wrong in 'verify solve/clique_forest/greedy.hpp' 'verify lp/simplex.hpp' 'verify paper/icd/icd.hpp' \
    'solve verify/recognition.hpp' 'paper solve/clique_forest/greedy.hpp' 'core ptolemaic/error.hpp'; do
    read -r wing header <<<"$wrong"
    run ! compiles_in "$wing" "$header"
    says 'No such file'
  done
  run -1 grep -rn '#include "\.\./' "$ROOT/lib"
}

@test "the verifier's executable loads no LP solver" {
  ldd "$ROOT/build/bin/solve-exact" | has libClp
  run -1 grep -E 'libClp|libCbc' <(ldd "$ROOT/build/bin/verify-ptolemaic")
}
