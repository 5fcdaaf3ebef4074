#!/usr/bin/env bats
# The bound by neighbourhoods, from end to end.
load helpers

# usage: certify [FLAG...]      Writes a certified artifact for a triangular grid to the file `scoped`.
certify() {
  mesh 14 >graph
  improve-solution -q --work 100 graph | prove-bound -q --work 400 "$@" >scoped
}

@test "a checker written from the manual confirms all three bounds of a mesh's certificate" {
  certify
  read -r plain priced all < <(/usr/bin/python3 "$ROOT/tests/cli/second_checker.py" <scoped)
  holds ".certificate | .bound <= $plain and .priced_bound <= $priced and .scoped_bound <= $all" <scoped
  verify-ptolemaic -q --json scoped |
    holds '.verdict.confirmed_bound == .certificate.scoped_bound and .solution.lower_bound == .certificate.scoped_bound'
}

@test "on a mesh the neighbourhoods close most of the gap that the rows leave, with any threads" {
  certify --without neighbourhoods
  by_rows=$(jq .solution.lower_bound scoped)
  certify --threads 1
  holds ".solution | .weight - .lower_bound < (.weight - $by_rows) / 2" <scoped
  mv scoped one
  certify --threads 3
  same one scoped
}

@test "a mesh's certificate still holds for a reader that knows no scopes" {
  certify
  jq -c 'del(.certificate.scoped_rows, .certificate.scoped_bound)' scoped | verify-ptolemaic -q --json |
    holds '.verdict.valid and .verdict.confirmed_bound == ([.certificate | .bound, .priced_bound] | max)'
}

@test "going on, merging and protecting keep a scoped bound" {
  certify
  bound=$(jq .certificate.scoped_bound scoped)
  kept=$(jq -r '.solution.deleted as $gone | .graph.labels[first(range(99) | select(IN($gone[]) | not))]' scoped)
  confirms() { verify-ptolemaic -q --json | holds ".verdict.confirmed_bound >= $bound"; }
  prove-bound -q --work 5 scoped | confirms
  prove-bound -q --work 500 scoped | confirms
  solve-exact -q --time-limit 0.3 scoped | confirms
  merge-solutions <(improve-solution -q --work 0 graph) scoped | confirms
  read-graph -q --protect <(echo "$kept") scoped | confirms
}

@test "solve-exact turns to the neighbourhoods on a small mesh, even with no limit, and --stats says so" {
  mesh 50 >graph
  improve-solution -q --work 200 graph | timeout 200 solve-exact -q --stats --gap 1.15 2>/dev/null |
    verify-ptolemaic -q --json | holds '.solution.stopped == "target" and .certificate.scoped_bound > 0 and
      any(.stats.techniques[]; .name == "neighbourhoods" and .bound_gain > 0)'
}

@test "a stored proof by closed neighbourhoods still verifies, is kept, and cannot be forged" {
  stored=$ROOT/tests/cli/stored/neighbourhoods.json
  verify-ptolemaic -q --json "$stored" | holds '.verdict.valid and .verdict.confirmed_bound == .proof.bound and .proof.bound == 10'
  solve-exact -q --time-limit 0 "$stored" | verify-ptolemaic -q --json | holds '.verdict.confirmed_bound >= 10'
  for lie in '.bound += 1' '.pieces[0].neighbourhoods.price = 0' '.pieces[0].neighbourhoods.transfers += [0]'; do
    run -1 verify-ptolemaic <(jq -c ".proof |= ($lie)" "$stored")
    [[ $output == invalid* ]]
  done
}
