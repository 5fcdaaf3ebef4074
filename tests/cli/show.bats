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
  says 'a, b'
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
  show-artifact --as csv --of graph run.json | grep -qF "\"'=1+1\""
  for as in svg graphml; do
    for of in graph icd; do
      show-artifact --as $as --of $of run.json | /usr/bin/python3 -c 'import sys, xml.dom.minidom as x; x.parse(sys.stdin.buffer)'
    done
  done
  show-artifact --as svg --of graph run.json | grep -qF '&lt;b&gt;&quot;\N&amp;'
}

@test "nauty reads the exports" {
  [[ $(paper_stages c5.txt | show-artifact --as graph6 | nauty-countg -q --ne) == *'n=4; e=3'* ]]
  [[ $(paper_stages c5.txt | show-artifact --as graph6 --of icd | nauty-countg -q --ne) == *'n=10; e=10'* ]]
}
