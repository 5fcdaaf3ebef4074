#!/usr/bin/env bats
# A run says what it did.
# shellcheck disable=SC2016 # The variables in single quotes are jq's.
load helpers

# Two hard pieces of different sizes, with weights of 0.5.
two_pieces() {
  { hard_graph 400 && hard_graph 150; } | read-graph -q | jq -cs '(.[0].graph.labels | length) as $n
    | {artifact: 1, graph: {labels: [range(550) | tostring], weights: [range(550) | 0.5],
       edges: (.[0].graph.edges + (.[1].graph.edges | map(map(. + $n))))}}'
}

@test "--stats accounts for the gains, the time and the gap" {
  two_pieces >graph
  run -0 --separate-stderr ptolemaic --json --stats --time-limit 1 graph
  says 'weight gain'
  says 'stopped at the time limit; the answer last improved at '
  echo "$output" >run.json
  holds '.solution as $last | .solution.history[0] as $first | .run.seconds as $seconds | .stats
    | ([.techniques[].weight_gain] | add) == $first.weight - $last.weight,
      (([.techniques[].bound_gain] | add) - ($last.lower_bound - $first.lower_bound) | fabs) < 1.5,
      (.techniques[] | select(.name == "rows") | .seconds > 0 and .bound_gain > 0),
      (.stages | map(.name) == ["improve-solution", "prove-bound", "solve-exact"] and .[0].ended <= .[1].began),
      (.pieces | map([.vertices, .edges]) == [[400, 1200], [150, 450]] and (map(.weight) | add) == $last.weight),
      (.last_gain[] | . > 0 and . < $seconds)' run.json
  holds 'has("run_clock") | not' run.json
}

@test "show-artifact gives the stats as text or a table" {
  ptolemaic -q --json --stats c5.txt "$KARATE" >runs 2>printed
  same <(grep -v -e '^ptolemaic: stats of' -e '^$' printed) <(show-artifact --of stats runs | grep .)
  show-artifact --of stats --as table runs >rows
  [[ $(head -n 1 rows) == $'name\ttechnique\tseconds\tweight_gain\tbound_gain' ]]
  [[ $(grep -P 'karate.txt\tpresolve' rows | cut -f 4) == 9 ]]
  holds -s 'map(.stats.pieces) == [[], []]' runs
  run -2 show-artifact --of stats --as svg runs
  ptolemaic -q --json runs >again
  run -2 show-artifact --of stats again
  says 'the flag --stats adds it'
}

@test "a tool prints its own stats, and in a pipe they add up" {
  hard_graph | improve-solution -q --work 20 --stats 2>first | prove-bound -q --work 20 --stats 2>second >run.json
  has annealing first
  has rows second
  holds '.stats | (.techniques | map(.name) | contains(["annealing", "rows"])) and .last_gain.weight < .last_gain.bound' run.json
}

@test "a run without a limit says when it last gained, and still repeats byte for byte" {
  hard_graph >graph
  run -0 --separate-stderr ptolemaic --json --pipeline fast graph
  says 'the answer last improved at'
  ptolemaic -q --json --pipeline fast --keep one graph | same - <(echo "$output")
  ptolemaic -q --pipeline fast --keep two -o answer graph
  diff -r one two
}

@test "--without leaves each technique out, and the run still ends with a true result" {
  hard_graph 30 >small && hard_graph >graph
  for technique in beliefs rounding annealing enumeration neighbourhoods rows tree; do
    ptolemaic -q --json --stats --without $technique --time-limit 0.2 graph 2>/dev/null |
      holds --arg name $technique '.verdict.valid, (.stats.techniques | length == 7 and all(.name != $name)), .run.flags == ["--without", $name]'
    ptolemaic -q --json --pipeline exact --without $technique small | holds '.verdict.confirmed_bound == .solution.weight'
  done
  solve-exact -q --without rows,tree graph | verify-ptolemaic
  solve-exact -q --without beliefs,rounding,annealing,enumeration,neighbourhoods,rows,tree graph | verify-ptolemaic
  solve-exact -q --without enumeration,neighbourhoods,rows,tree graph | verify-ptolemaic
}

@test "an unknown technique gets one warning, even under --quiet" {
  for tool in ptolemaic solve-exact; do
    run -0 --separate-stderr $tool -q --without 'tabu, rows' <<<$'Cl\nCl'
    [[ ${stderr:-} == "$tool: --without: there is no technique \"tabu\"; see --help" ]]
  done
}

@test "--progress writes plain lines to a file, with the name of each graph" {
  hard_graph >hard
  ptolemaic -q --progress --time-limit 2.5 -o answers c5.txt hard 2>log
  has -E '^solve-exact: hard: weight [0-9]+, bound [0-9.]+, [0-9]+ s left$' log
  [[ $(grep -oP '^ptolemaic: \K\S+: delete' log | xargs) == 'c5.txt: delete hard: delete' ]]
  run ! has $'[\r\e]' log
}
