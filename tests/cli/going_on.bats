#!/usr/bin/env bats
# A second run goes on from all that the first has found.
load helpers

@test "it keeps the bound, unless a stage has changed the graph" {
  hard_graph 200 | ptolemaic -q --json --pipeline paper >first
  bound=$(jq .solution.lower_bound first)
  hard_graph 200 | ptolemaic -q --json --pipeline fast | holds ".solution.lower_bound < $bound"
  ptolemaic -q --json --pipeline fast first | holds ".solution | .lower_bound == $bound and .bound_source == \"relaxation\""
  write_script thins "jq -c '.graph.edges |= .[:150]'"
  printf 'stages:\n- {run: ./thins, rewrites: true}\n- run: forbid-lp\n- {run: improve-solution, with: {work: 1}}\n' >thins.yaml
  ptolemaic -q --json --pipeline ./thins.yaml first | holds ".verdict.valid and .solution.weight < $bound"
}

@test "it keeps the names of a batch" {
  printf 'Cl\nC~\n' >two.g6
  ptolemaic -q --json c5.txt two.g6 >all.jsonl
  [[ $(ptolemaic -q --json all.jsonl | show-artifact --as table --fields name | xargs) == 'name c5.txt two.g6:1 two.g6:2' ]]
}

@test "protection keeps the certificate, whatever the weights" {
  for weight in 1 0.3 1e-7 123456789; do
    hard_graph 80 | read-graph -q | jq -c ".graph.weights |= [range(length) | (. % 3 + 1) * $weight]" |
      improve-solution -q --work 5 | prove-bound -q --work 5 | verify-ptolemaic -q --json >first
    ptolemaic -q --json --pipeline fast --protect <(printf '7\n8\n') first |
      holds ".verdict | .valid and .confirmed_bound > 0 and .confirmed_bound >= $(jq '.verdict.confirmed_bound * (1 - 1e-9)' first)"
  done
}

@test "prove-bound goes on from the rows" {
  nauty-genrang -q -S1 -e2000 150 1 | improve-solution -q --work 5 >start
  # The stats give the bound that this stage's own rows reach.
  reached() { prove-bound -q --stats --work "$@" 2>/dev/null | tee last | jq '.stats.pieces[0].bound'; }
  afresh=$(reached 3 start)
  first=$(reached 100 start)
  mv last first
  ((afresh < first && $(reached 3 first) >= first))
}

@test "solve-exact goes on from the open leaves" {
  nauty-genrang -q -S2 -e150 80 1 | improve-solution -q --work 50 >start
  solve-exact -q --part 1/2 start >half
  holds '.solution.optimal | not' half
  solve-exact -q half | verify-ptolemaic -q --json >whole
  holds '.verdict.confirmed_bound == .solution.weight' whole
  # The parts branch by degree alone, and a tree that began afresh would not.
  branches() { jq -c '[.proof.pieces[-1].nodes[:3][].branch]' "$1"; }
  [[ $(branches whole) == "$(branches half)" && $(branches whole) != "$(branches <(solve-exact -q start))" ]]
}
