#!/usr/bin/env bats
# Takes each threaded path with the tools of build/threads. ThreadSanitizer ends a tool at its first data race.
load ../cli/helpers

export PATH=$ROOT/build/threads/bin:$PATH TSAN_OPTIONS=halt_on_error=1

solves() { ptolemaic -q --json --threads 4 "$@" | holds -s 'length > 0 and all(.verdict.valid)'; }

@test "the tools are built with the sanitizer" { ldd "$(command -v ptolemaic)" | has libtsan; }

@test "the search and the bound side by side, with stages that overlap, and a trace" {
  nauty-genrang -q -S1 -e40000 10000 1 >graph
  solves --time-limit 20 --trace trace.tsv graph
  solves --time-limit 10 --class forest graph
}

@test "the search on the parts of a graph with thin cuts" {
  mesh 150 >graph
  solves --pipeline search --time-limit 15 graph
}

@test "the bound for meshes" {
  mesh 40 >graph
  improve-solution -q --work 20 graph | solve-exact -q --threads 4 --time-limit 60 --gap 1.15 |
    verify-ptolemaic -q --json --threads 4 | holds '.verdict.valid and (.certificate | has("scoped_rows"))'
}

@test "trees, with a progress line, and their check" {
  nauty-genrang -q -S2 -e150 80 1 >graph
  solve-exact --progress --threads 4 graph 2>progress | verify-ptolemaic -q --json --threads 4 | holds '.solution.optimal'
}

@test "both of the paper's LPs by the first-order method" {
  mesh 60 >triangles && nauty-genrang -q -S1 -e30000 15000 1 >sparse
  for graph in triangles sparse; do
    forbid-lp -q --threads 4 --lp-solver first-order --time-limit 20 $graph | icd-build -q |
      fvsp-round -q --threads 4 --lp-solver first-order --time-limit 20 | lift-solution -q | verify-ptolemaic
  done
}

@test "the runner's taps, on a stream with a stage of the user's" {
  stage_script copy cat
  nauty-geng -qc 5 | solves --pipeline copy.yaml --keep stages
}

@test "the page's layouts" {
  ptolemaic -q --json --pipeline paper "$KARATE" | show-artifact -q --as html | has '</html>'
}
