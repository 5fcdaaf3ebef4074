#!/usr/bin/env bats
load helpers

@test "NetworkX and igraph write graphs that read back the same, and NetworkX opens ours" {
  /usr/bin/python3 "$ROOT/tests/cli/interop.py"
}

@test "the summary has a row for each stage" {
  run -0 show-artifact <(ptolemaic -q --json "$KARATE")
  for stage in read-graph forbid-lp icd-build fvsp-round lift-solution improve-solution prove-bound verdict; do
    says $stage
  done
}

@test "the digraph is drawn with cliques, LP values and steps" {
  run -0 show-artifact --as dot <(paper_stages c5.txt)
  says digraph
  says 'b, c'
  says 'z 0'
  says 'deleted by clean-up'
  run -0 show-artifact --as svg --of graph <(verify-ptolemaic -q --json c5.txt)
  says '>witness<'
}

@test "a drawing that is too large is refused with advice, and can be cut down" {
  hard_graph 2000 | forbid-lp -q --method local-ratio | icd-build -q >digraph
  run -2 show-artifact --as svg digraph
  says '--around LABEL --radius N'
  [[ $(show-artifact --as labels --of graph --around 5 --radius 1 digraph | wc -l) == 7 ]]
  [[ $(echo 'a tail' | cat c5.txt - | show-artifact --as labels --of graph --cycles-only | xargs) == 'a b c d e' ]]
}

@test "labels stay text in every output" {
  jq -nc '{artifact: 1, graph: {labels: ["=1+1", "<b>\"\\N&", "two\nlines", "$(x) \u0001"], weights: [9, 9, 1, 9],
    edges: [[0, 1], [1, 2], [2, 3], [0, 3]]}}' | ptolemaic -q --json >run.json
  [[ $(ptolemaic -q run.json) == '"two\nlines"' ]]
  verify-ptolemaic --deleted <(ptolemaic -q run.json) run.json
  show-artifact --as csv --of graph run.json | has -F "\"'=1+1\""
  for as in svg graphml; do
    for of in graph icd; do
      show-artifact --as $as --of $of run.json | /usr/bin/python3 -c 'import sys, xml.dom.minidom as x; x.parse(sys.stdin.buffer)'
    done
  done
  show-artifact --as svg --of graph run.json | has -F '&lt;b&gt;&quot;\N&amp;'
}

@test "nauty reads the exports" {
  [[ $(paper_stages c5.txt | show-artifact --as graph6 | nauty-countg -q --ne) == *'n=4; e=3'* ]]
  [[ $(paper_stages c5.txt | show-artifact --as graph6 --of icd | nauty-countg -q --ne) == *'n=10; e=10'* ]]
}

@test "a small digraph is drawn in layers, and a larger one with cycles by force" {
  paper_stages c5.txt | show-artifact --as dot | has 'layout=dot'
  nauty-genspecialg -q -c40 | paper_stages | show-artifact --as dot | has 'layout=neato'
  paper_stages c5.txt | show-artifact --as dot --layout force | has 'layout=neato'
}

@test "the digraph says where the final answer overrules the rounding" {
  paper_stages c5.txt | jq -c '.fvsp = {deleted: [0]} | .solution = {deleted: [2]}' | show-artifact --as dot >picture
  grep -q 'after fvsp-round' picture
  grep '<b>a</b>.*#0' picture | has 'put back'
  grep '<b><s>c</s></b>.*#2' picture | has 'deleted later'
}

@test "a witness is shown with its surroundings" {
  printf 'a near\nnear far\n' | cat c5.txt - >tailed.txt
  [[ $(show-artifact --as labels --of witness tailed.txt | xargs) == 'a b c d e' ]]
  run -0 show-artifact --as dot --of witness tailed.txt
  says 'The hole that the verifier found'
  [[ $output == *'<near>'* && $output != *'<far>'* ]]
}

@test "the centre is marked, an empty drawing says why, and advice names no flag that was given" {
  show-artifact --as dot --around c c5.txt | grep peripheries | has '<c>'
  run -0 --separate-stderr show-artifact --as svg --of witness <<<'a b'
  [[ $output == *'since the graph is ptolemaic'* && ${stderr:-} == *'since the graph is ptolemaic'* ]]
  run -0 show-artifact --as dot --cycles-only <<<'a b'
  says 'there is none'
  run -2 show-artifact --as svg --around a --radius 9 --max-nodes 2 c5.txt
  says --cycles-only
  [[ $output != *--around* && $output != *--radius* && $output != *--max-nodes* ]]
}

@test "exports say that edges are undirected, which vertices are protected, and what Gephi skips" {
  echo f >>c5.txt && echo a >keep
  read-graph -q --protect keep c5.txt >graph.json
  run -0 show-artifact --as csv graph.json
  says '"a","b",Undirected'
  says '1 row has a vertex without an edge'
  show-artifact --as graphml graph.json | grep 'protected">true' >protected
  [[ $(wc -l <protected) == 1 ]]
  has 'id="a"' protected
}

@test "a table of a subject has a row for each of its vertices or nodes" {
  echo c >answer && verify-ptolemaic -q --json --deleted answer c5.txt >run
  [[ $(show-artifact --as table --of solution run) == $'index\tname\tweight\tfate\n2\tc\t1\tdeleted' ]]
  [[ $(show-artifact --as table --of cliques --around b --radius 0 run | tail -n +2 | cut -f 2) == 'b a' ]]
}
