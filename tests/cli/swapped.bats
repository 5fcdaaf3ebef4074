#!/usr/bin/env bats
# A stage of the user's may do anything. The runner says what it did, and whose fault a failure is.
load helpers

# usage: with_stage BODY [KEYS]      A pipeline mine.yaml that begins with this shell script.
with_stage() {
  stage_script mine "$1"
  printf 'stages:\n- {run: ./mine.sh, %s}\n- run: solve-exact\n' "${2:-}" >mine.yaml
}

@test "a stage that changes the graph is named, even under --quiet, with what the answer is worth" {
  with_stage "jq -c '.graph.edges |= .[1:]'"
  run -0 ptolemaic -q --pipeline mine.yaml c5.txt
  says 'stage mine.sh changed the edges of the graph'
  says 'no answer for the input, where it leaves the hole'
  with_stage "jq -c '.graph.weights[0] = 0.5'"
  run -0 ptolemaic -q --pipeline mine.yaml c5.txt
  says 'changed the weights'
  says 'an answer for the input too, of weight 1,'
  with_stage 'sed 2d'
  run -0 ptolemaic -q --pipeline mine.yaml <<<$'Cl\nC~\nDhc'
  says 'stage mine.sh was given 3 instances and wrote 2'
}

@test "a stage that declares its change, or only spells the graph otherwise, gets no warning" {
  with_stage "jq -c '.graph.edges |= .[1:]'" 'rewrites: true'
  run -0 ptolemaic --pipeline mine.yaml c5.txt
  says 'no answer for the input'
  [[ $output != *mine.sh* ]]
  with_stage "jq '.graph.edges |= (map(reverse) | reverse) | del(.graph.weights)'"
  run -0 --separate-stderr ptolemaic -q --pipeline mine.yaml c5.txt
  [[ -z $stderr ]]
}

@test "output that is no artifact is blamed on the stage that wrote it" {
  for body in 'echo starting now; cat' 'cat; echo starting now'; do
    with_stage "$body"
    run -2 ptolemaic --pipeline mine.yaml c5.txt
    says 'stage mine.sh wrote something that is no artifact, beginning "starting now"'
  done
}

@test "a bound from a stage of the user's is not credited to the paper" {
  hard_graph 40 | forbid-lp -q | icd-build -q | fvsp-round -q >digraph
  run -0 verify-ptolemaic <(lift-solution -q digraph)
  says "the paper's relaxations"
  run -0 verify-ptolemaic <(jq -c '.fvsp.lower_bound = .fvsp.weight + .forbid.weight' digraph | lift-solution -q)
  says "rests on an earlier stage's word"
  run -0 verify-ptolemaic <(lift-solution -q digraph | jq -c '.solution.lower_bound += 1')
  says "rests on an earlier stage's word"
}

@test "a killed runner leaves no grandchild" {
  with_stage 'sleep 1000 & touch started; wait'
  ptolemaic -q --pipeline mine.yaml c5.txt &
  eventually test -e started
  kill -KILL $!
  eventually nothing_left
}
