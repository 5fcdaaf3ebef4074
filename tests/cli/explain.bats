#!/usr/bin/env bats
# explain-solution, and showing its reasons and the tree of cliques.
load helpers

@test "an answer from another program is explained, and a needless vertex is called so" {
  printf 'a\nc\n' >answer
  explain-solution -q --deleted answer c5.txt >explained
  holds '.explanation.reasons | map([.obstruction, .instead, .extra]) == [[[], [], -1], [[], [], -1]]' explained
  run -0 show-artifact --of reasons explained
  says 'a need not go'
  run -2 explain-solution --deleted /dev/null c5.txt
  says 'is no answer'
}

@test "no exchange exists where the rest of an obstruction is protected" {
  printf '%s\n' b c d e >needed
  ptolemaic -q --json --protect needed c5.txt | explain-solution -q >explained
  holds '.explanation.reasons[0] | .kind == "hole" and .instead == null and .extra == null' explained
  run -0 show-artifact --of reasons explained
  says 'no exchange can keep it'
}

@test "it is a stage of a pipeline, and a later change of the answer drops its section" {
  printf 'stages:\n- run: solve-exact\n- run: explain-solution\n' >explain.yaml
  ptolemaic -q --json --class forest --pipeline ./explain.yaml "$KARATE" >explained
  holds '.verdict.forest and (.explanation.reasons | length == 7 and all(.kind == "cycle" and .extra >= 0))' explained
  improve-solution -q --work 1 explained | holds 'has("explanation") | not'
  run -2 show-artifact --of reasons <(jq -c '.solution.deleted += [33, 32, 31] | .solution.deleted |= unique' explained)
  says 'run explain-solution again'
}

@test "reasons come as a table and as pictures, and labels stay text" {
  printf '"=a\t<b>",b\nb,c\\N\nc\\N,d\nd,"=a\t<b>"\n' >graph
  printf 'b\nc\\N\n' >needed
  ptolemaic -q --json --header no --protect needed graph >solved
  show-artifact --of reasons --as table solved >rows
  [[ $(awk -F '\t' '{print NF}' rows) == $'6\n6' ]]
  run ! grep -q $'\(^\\|\t\)=' rows
  show-artifact --of reasons --as svg solved | /usr/bin/python3 -c 'import sys, xml.etree.ElementTree as xml
text = "".join(xml.parse(sys.stdin).getroot().itertext())
assert "could go instead" in text and "<b>" in text and text.count("c\\N") == 2'
  run -2 show-artifact --of reasons --around b solved
  says 'the answer keeps "b"'
}

@test "the tree of cliques is the digraph of what the answer leaves, in each form" {
  ptolemaic -q --json "$KARATE" >solved
  show-artifact --of remainder --as graphml solved | icd-build -q >rebuilt
  for form in labels graph6 dimacs csv; do
    same <(show-artifact --of cliques --as $form solved) <(show-artifact --of icd --as $form rebuilt)
  done
  show-artifact --of cliques --as graphml solved | verify-ptolemaic -q --class forest
  show-artifact --of cliques --as svg --around 2 --radius 1 solved | has 'tree of cliques'
  run -2 show-artifact --of cliques --as dot <(jq -c '.solution.deleted = []' solved)
  says 'is no answer'
}

@test "reasons can be sorted, with the dearest or the heaviest first" {
  for name in a b c; do printf '%s\n' "${name}0 ${name}1" "${name}1 ${name}2" "${name}2 ${name}3" "${name}3 ${name}0"; done >squares
  printf '%s\n' 'a0 3' a{1,2,3}' 4' 'b0 2' b{1,2,3}' 9' >weights
  printf '%s\n' c{1,2,3} >needed
  ptolemaic -q --json --weights weights --protect needed squares >run
  order() { show-artifact --of reasons --as table "$@" run | tail -n +2 | cut -f 1 | xargs; }
  [[ $(order --sort extra) == 'c0 b0 a0' && $(order --sort weight) == 'a0 b0 c0' ]]
  run -0 show-artifact --sort extra run
  says '--sort does nothing'
}
