#!/usr/bin/env bats
# Feedback vertex set through the tools.
load helpers

# usage: lightest NAUTY_FLAG      The weight that a short search finds for one of nauty's special graphs.
lightest() { nauty-genspecialg -q "$1" | improve-solution -q --class forest --work 100 | jq .solution.weight; }

@test "square grids and hypercubes have their published values" {
  # OEIS A354673 and A390382.
  [[ $(for n in {2..12}; do lightest "-G-$n,-$n"; done | xargs) == '1 2 4 6 10 13 18 22 28 34 42' ]]
  [[ $(for n in {2..8}; do lightest "-Q$n"; done | xargs) == '1 3 6 14 28 56 112' ]]
}

@test "the verifier speaks of forests and cycles" {
  printf 'a b\nb c\nc a\n' >triangle.txt
  [[ $(verify-ptolemaic triangle.txt) == ptolemaic ]]
  run -1 verify-ptolemaic --class forest triangle.txt
  [[ $output == 'not forest: cycle b a c' ]]
  [[ $(verify-ptolemaic --class forest <<<'a b') == forest ]]
  ptolemaic -q --json --class forest triangle.txt >run.json
  holds '.class == "forest" and .verdict.forest and .verdict.confirmed_bound == 1' run.json
  [[ $(verify-ptolemaic run.json) == 'forest without 1 of 3 vertices: weight 1, optimal'* ]]
  run -2 icd-build --class forest triangle.txt
  says 'has a triangle on'
}

@test "loops and repeated edges are cycles only with --multigraph" {
  printf 'a b\nb a\nb c\nd d\n' >multi.txt
  run -0 --separate-stderr ptolemaic --class forest multi.txt
  [[ -z $output ]]
  says --multigraph
  ptolemaic -q --json --class forest --multigraph multi.txt >run.json
  holds '.graph.multigraph and (.graph.edges | length) == 4 and .verdict.confirmed_bound == 2' run.json
  show-artifact --as svg --of graph run.json | has '<svg'
  run -2 ptolemaic --multigraph multi.txt
  says 'needs --class forest'
}

@test "classes are never mixed" {
  ptolemaic -q --json c5.txt >ptolemaic.json
  read-graph -q c5.txt | ptolemaic -q --json --class forest >forest.json
  for mixture in 'merge-solutions ptolemaic.json forest.json' 'prove-bound --class forest ptolemaic.json' \
    'verify-ptolemaic --class ptolemaic forest.json'; do
    # shellcheck disable=SC2086 # A command and its arguments.
    run -2 $mixture
    says 'never mixed'
  done
  run -2 verify-ptolemaic <(jq '.class = "chordal"' forest.json)
  says 'class: '
  stage_script forget 'jq -c "del(.class)"'
  run ptolemaic --class forest --pipeline forget.yaml c5.txt
  says 'changed the class'
}

@test "a class that arrives after a large graph still counts" {
  nauty-genrang -q -S1 -e30000 3000 1 | read-graph -q | jq -c '. + {class: "forest"}' >late.json
  [[ $(improve-solution -q --work 1 late.json | prove-bound -q --time-limit 0 | verify-ptolemaic) == 'forest without'* ]]
}

@test "a proof in parts confirms the optimum" {
  nauty-genrang -q -S2 -e170 90 1 | improve-solution -q --class forest --work 200 >start.json
  for part in 1 2 3; do solve-exact -q --part $part/3 start.json; done | merge-solutions -q | verify-ptolemaic --json -q |
    holds '.verdict.confirmed_bound == .solution.weight'
}

@test "directed input gets a warning even under --quiet, in each format that has directions" {
  for text in 'digraph { a -> b -> a }' 'a -> b' 'a -> b -> a' '{1 -> 2}' 'Source,Target,Type\na,b,Directed' '2 2 0\n2\n1' \
    'nodedef>name\na\nb\nedgedef>node1,node2,directed BOOLEAN\na,b,true' '*Vertices 2\n*Arcs\n1 2' 'p sp 2 1\na 1 2 1' \
    '<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b" directed="true"/></graph></graphml>'; do
    printf '%b\n' "$text" >graph
    run -0 ptolemaic -q --class forest graph
    [[ $(grep -c 'the graph is directed' <<<"$output") == 1 ]]
  done
  run -0 ptolemaic -q --class forest <(read-graph -q graph)
  says 'the graph is directed'
  for text in 'a -- b' '*Vertices 2\n*Arcs\n*Edges\n1 2' '%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n2 1'; do
    [[ -z $(printf '%b\n' "$text" | ptolemaic -q --class forest 2>&1) ]]
  done
}
