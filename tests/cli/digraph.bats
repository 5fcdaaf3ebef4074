#!/usr/bin/env bats
# The paper's second problem by itself, on a digraph of the user's.
load helpers

STREAMS=$ROOT/examples/streams.dot

@test "fvsp-round reads a file as read-graph --digraph does, with its names and weights" {
  read-graph -q --digraph "$STREAMS" >digraph
  holds '(has("graph") | not) and .icd.labels[3] == "brook" and .icd.weights[3] == 2 and (.icd.arcs | length) == 7' digraph
  same <(fvsp-round -q digraph) <(fvsp-round -q "$STREAMS")
  echo 'creek 0.5' >weights
  fvsp-round -q --method exact --weights weights "$STREAMS" | holds '.fvsp.weight == 0.5 and .icd.labels[.fvsp.deleted[]] == "creek"'
  fvsp-round -q digraph | jq -c '.icd.mine = 7' | read-graph -q --weights weights | holds '.fvsp == null and .icd.mine == 7 and .icd.weights[5] == 0.5'
}

@test "what is for a graph is refused for a digraph, and the other way round" {
  echo brook >names
  run -2 fvsp-round --protect names "$STREAMS"
  says '--protect is for a graph'
  run -2 read-graph --digraph --class forest "$STREAMS"
  says '--class is for a graph'
  run -2 solve-exact <(read-graph -q --digraph "$STREAMS")
  says 'only a digraph; fvsp-round solves that'
  run -2 read-graph --digraph <(read-graph -q c5.txt)
  says 'this artifact holds a graph'
  run -2 fvsp-round c5.txt
  says 'c5.txt: nodes "a", "b", "c", "d", "e" form a directed cycle'
}

@test "a header that does not say which way the arcs lead gets a note" {
  run -0 read-graph --digraph <<<$'gene1,gene2\nash,elm\nfir,elm'
  says 'the arcs lead from the first of the columns "gene1" and "gene2"'
}

@test "the verifier names what is wrong with an answer" {
  fvsp-round -q --method exact "$STREAMS" >solved
  run -0 verify-ptolemaic solved
  says "forest without 2 of 6 nodes: weight 3, optimal (the bound 3 rests on CBC's search, unchecked)"
  rejects() { run -1 verify-ptolemaic <(jq -c "$1" solved) && says "$2"; }
  rejects '.fvsp.deleted = []' 'not forest: cycle '
  rejects '.fvsp.deleted = [3]' 'not closed: arc brook pond'
  rejects '.fvsp.weight = 2' 'invalid: fvsp.weight is 2, but the deleted nodes weigh 3'
  rejects '.fvsp.lower_bound = 4' 'invalid: fvsp.lower_bound is 4'
  run -0 verify-ptolemaic --deleted <(echo creek) solved
  says 'weight 4, no lower bound'
}

@test "a large digraph is checked as it passes through" {
  nauty-genrang -q -S1 -e30000 20000 1 | show-artifact --as dimacs | awk '/^e/ { print "e" NR, $2; print "e" NR, $3 }' >arcs
  fvsp-round -q --method local-ratio arcs >solved
  verify-ptolemaic -q --json <solved | holds '.verdict.fvsp and .verdict.valid and (.icd.arcs | length) == 60000'
  run -1 --separate-stderr verify-ptolemaic --json --deleted <(echo 1) <solved
  holds '.verdict.fvsp == false and (.fvsp.deleted | length) == 1' <<<"$output"
}

@test "show-artifact lists, draws and exports the answer by name" {
  fvsp-round -q --method exact "$STREAMS" >solved
  [[ $(show-artifact --as labels solved) == $'brook\npond' ]]
  [[ $(show-artifact --as labels --of remainder --around creek --radius 1 solved) == $'north\neast\nwest\ncreek' ]]
  [[ $(show-artifact --as csv --of solution solved) == $'label,weight\n"brook",2\n"pond",1' ]]
  [[ $(show-artifact --as table --fields vertices,deleted,weight,optimal solved | tail -n 1) == $'\t2\t3\ttrue' ]]
  show-artifact --as svg solved | has '>creek<'
  for kind in graphml csv; do
    same <(show-artifact --as $kind solved | read-graph -q --digraph | jq -c '.icd | [.labels[.arcs[][]]]') <(jq -c '.icd | [.labels[.arcs[][]]]' solved)
  done
  [[ $(jq -c 'del(.icd.labels)' solved | show-artifact --as labels) == $'3\n4' ]]
}

@test "show-artifact does not pass off a broken answer" {
  fvsp-round -q "$STREAMS" | jq -c '.fvsp.deleted = [3]' >broken
  run -0 show-artifact broken
  says 'no answer: node "brook" is deleted but its child "pond" is not'
  [[ $(show-artifact --as table --fields nodes,weight,optimal broken | tail -n 1) == $'6\t\t' ]]
  [[ $(show-artifact --as labels --of witness broken) == $'brook\npond' ]]
}
