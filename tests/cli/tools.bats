#!/usr/bin/env bats
# What every tool promises, and each stage's own flags.
load helpers

@test "every tool has --help with an example, --version, and refuses an unknown flag" {
  for tool in "$ROOT"/build/bin/*; do
    run -0 "$tool" --help
    says Examples:
    run -0 "$tool" --version
    says "${tool##*/} "
    run -2 --separate-stderr "$tool" --no-such-flag
    [[ -z $output ]]
    says "${tool##*/}: "
  done
}

@test "a file, a dash, a pipe and -o all give the same bytes" {
  forbid-lp -q c5.txt >expected
  forbid-lp -q - <c5.txt | same - expected
  read-graph -q c5.txt | jq . | forbid-lp -q | same - expected
  run -0 forbid-lp --quiet -o written c5.txt
  [[ -z $output ]]
  cmp written expected
}

@test "the shell pipe, files and the runner give the same answer" {
  paper_stages "$KARATE" | verify-ptolemaic -q --json >piped
  forbid-lp -q -o 1 "$KARATE" && icd-build -q -o 2 1 && fvsp-round -q -o 3 2 && lift-solution -q -o 4 3
  verify-ptolemaic -q --json 4 | same - piped
  ptolemaic -q --json --pipeline paper "$KARATE" | without_run | same - piped
}

@test "the connected ptolemaic graphs are counted as in OEIS A287888" {
  counts=$(for n in {1..9}; do grep -c '^ptolemaic' <(nauty-geng -qc "$n" | verify-ptolemaic -q); done | xargs)
  [[ $counts == '1 1 2 5 14 47 170 676 2834' ]]
}

@test "icd-build refuses a C4 by name, and a missing section names its tool" {
  run -2 icd-build <<<$'w x\nx y\ny z\nz w'
  says 'induced C4 on w '
  says forbid-lp
  run -2 fvsp-round <(read-graph -q c5.txt)
  says 'icd-build adds it'
}

@test "fvsp-round works on a digraph alone, by every method" {
  echo '{"artifact":1,"icd":{"weights":[3,2,0,0],"arcs":[[2,0],[2,1],[3,0],[3,1]]}}' >digraph
  for method in lp local-ratio exact; do
    fvsp-round -q --method $method digraph | holds '.fvsp.deleted == [1] and .fvsp.lower_bound == 2'
  done
  fvsp-round -q --theta 0.55 digraph | holds '.fvsp | .theta == 0.55 and .steps.clean_up == [1] and (.lp.z | length) == 4'
  theta() { fvsp-round -q --random --seed "$1" digraph | jq .fvsp.theta; }
  [[ $(theta 1) == "$(theta 1)" && $(theta 1) != "$(theta 2)" ]]
  run -2 fvsp-round --theta 0.9 digraph
  run -2 fvsp-round --beta 0.6 digraph
  says '3 (1 - beta)'
}

@test "cbc solves each MPS file to the stage's value" {
  nauty-genrang -q -S1 -r3 60 1 | forbid-lp -q | icd-build -q | fvsp-round -q --mps fvsp.mps >fvsp.json
  forbid-lp -q --mps forbid.mps "$KARATE" >forbid.json
  value() { cbc "$1" solve | awk '/^Optimal objective/ {print $3}'; }
  holds "(.fvsp.lp.value - $(value fvsp.mps) | fabs) < 1e-5 and .fvsp.lp.value > 0" fvsp.json
  holds "(.forbid.lower_bound - $(value forbid.mps) | fabs) < 1e-5 and .forbid.lower_bound > 0" forbid.json
  for weights in '1e-300, 3e-300' '1, 1e95' '1e200, 7e199'; do
    read-graph -q "$KARATE" | jq -c ".graph.weights |= [range(length) | [$weights][. % 2]]" | forbid-lp -q --mps forbid.mps |
      icd-build -q | fvsp-round -q --mps fvsp.mps >/dev/null
    [[ $(value forbid.mps) =~ ^[1-9] && -n $(value fvsp.mps) ]]
  done
}

@test "verify-ptolemaic checks another solver's answer" {
  run -1 verify-ptolemaic c5.txt
  says 'not ptolemaic: hole '
  run -0 verify-ptolemaic --deleted <(printf 'c\r\n\r\n') c5.txt
  says 'ptolemaic without 1 of 5 vertices'
  run -2 verify-ptolemaic --deleted <(echo z) c5.txt
  says 'no vertex "z"'
}

@test "verify-ptolemaic confirms a certificate, and calls a falsified one invalid" {
  hard_graph 80 | improve-solution -q --work 20 | prove-bound -q --time-limit 1 >proof
  run -0 verify-ptolemaic proof
  says 'the certificate confirms'
  for lie in '.certificate.bound += 1' '.certificate.rows[].multiplier *= 3' '.certificate.rows[0].multiplier = -1' \
    '.certificate.rows[0].at_least += 1' '.graph.edges |= .[:100]' '.solution.weight -= 1'; do
    run -1 verify-ptolemaic <(jq -c "$lie" proof)
    [[ $output == invalid* ]]
  done
}

@test "a work budget gives the same bytes at any thread count" {
  hard_graph >graph
  same <(improve-solution -q --work 400 --seed 3 --threads 1 graph) <(improve-solution -q --work 400 --seed 3 --threads 4 graph)
}

@test "improve-solution refuses a set that is no answer" {
  run -2 improve-solution <(read-graph -q c5.txt | jq -c '.solution = {deleted: []}')
  says 'leaves the hole'
}

@test "merge-solutions takes the best of each piece and the best certificate, and refuses another graph" {
  printf 'p q\nq r\nr s\ns p\n' | cat c5.txt - | read-graph -q --weights <(printf 'a 1\nb 5\np 1\nq 5\n') >graph
  jq -c '.solution = {deleted: [0, 6]}' graph >one
  jq -c '.solution = {deleted: [1, 5]}' graph | prove-bound -q >two
  merge-solutions one two | verify-ptolemaic -q --json | holds '.solution.deleted == [0, 5] and .solution.optimal and .verdict.confirmed_bound == 2'
  run -2 merge-solutions one <(improve-solution -q c5.txt)
  says 'different graph'
}

@test "an artifact and a pipeline of format version 1 still open" {
  stored=$ROOT/tests/cli/stored
  verify-ptolemaic -q --json "$stored/version-1.json" | holds '.verdict.valid and .verdict.confirmed_bound > 0'
  lift-solution -q "$stored/version-1.json" | verify-ptolemaic
  ptolemaic -q --pipeline "$stored/version-1.yaml" c5.txt
}

@test "a proof is the same at any thread count, and four parts join into one of the same optimum" {
  nauty-genrang -q -S2 -e150 80 1 | improve-solution -q --work 50 >given
  solve-exact -q --threads 1 given >whole
  solve-exact -q --threads 3 given | same - whole
  holds '[.proof.pieces[].nodes | length] | max > 1' whole
  for part in 1 2 3 4; do solve-exact -q --part "$part/4" given >"part-$part"; done
  merge-solutions -q part-[1-4] | verify-ptolemaic -q --json | holds ".solution.optimal and .verdict.confirmed_bound == $(jq .solution.weight whole)"
  run -1 verify-ptolemaic <(jq -c '.proof.pieces[-1].nodes |= .[:-1]' whole)
  says 'invalid: proof.pieces'
  run -2 solve-exact --part 5/4 given
}

@test "an accent in the name of a zip's member changes nothing, in any locale" {
  /usr/bin/python3 -c 'import zipfile; zipfile.ZipFile("a.zip", "w").writestr("r\xe9seau.adjlist", "a b c\nb c\n")'
  for locale in C C.UTF-8; do
    LC_ALL=$locale read-graph -q a.zip | holds '.graph.edges | length == 3'
  done
}

@test "no tool calls a function that an old glibc lacks" {
  objdump --dynamic-syms "$ROOT"/build/bin/* >symbols
  has -w fork symbols
  run -1 grep -wE 'closefrom|close_range|gettid|pidfd_open|sigabbrev_np|posix_spawn_file_actions_add(chdir|closefrom)_np' symbols
}
