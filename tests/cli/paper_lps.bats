#!/usr/bin/env bats
# The paper's two LPs, from end to end: the choice of solver, limits and signals.
load helpers

# A graph on whose LPs simplex needs far longer than any test waits.
large_graph() { nauty-genrang -q -S1 -e150000 30000 1; }

@test "each stage names its solver, and the first-order method comes within 1% of simplex" {
  forbid-lp -q --lp-solver simplex "$KARATE" | icd-build -q >digraph
  forbid-lp -q --lp-solver first-order "$KARATE" >first
  fvsp-round -q --lp-solver simplex digraph >optimal
  fvsp-round -q --lp-solver first-order digraph >second
  # shellcheck disable=SC2016 # The variables are jq's.
  near='(input[$key].lp) as $exact | (input[$key].lp) as $lp | $exact.solver == "simplex" and $lp.solver == "first-order"
    and $lp.solved and $lp.value <= $exact.point_value + 1e-6 and $lp.point_value <= 1.01 * $lp.value'
  holds -n --arg key forbid "$near" optimal first
  holds -n --arg key fvsp "$near" optimal second
}

@test "left to choose, the stages use simplex on a small graph and the first-order method on a large one" {
  ptolemaic -q --json --pipeline paper "$KARATE" | holds '[.forbid, .fvsp | .lp.solver] == ["simplex", "simplex"]'
  large_graph | ptolemaic -q --json --pipeline paper |
    holds '.verdict.ptolemaic and ([.forbid, .fvsp | .lp | .solver, .solved] == ["first-order", true, "first-order", true])'
}

@test "a time limit gives a feasible point, and says what is not confirmed" {
  run -0 --separate-stderr ptolemaic -q --json --pipeline paper --time-limit 0 "$KARATE"
  says "the time ran out, so the LP's point is feasible but not confirmed"
  holds '.verdict.ptolemaic and .solution.stopped == "time-limit" and .forbid.stopped == "time-limit"
    and (.forbid.lp | .solved == false and .value < .point_value and (.x | length) == 34)' <<<"$output"
}

@test "so does a signal" {
  large_graph >graph
  printf 'stages:\n- run: forbid-lp\n- run: icd-build\n- run: fvsp-round\n  with: {lp-solver: simplex}\n- run: lift-solution\n' >slow.yaml
  run -0 --separate-stderr timeout --preserve-status -k 30 1.5 ptolemaic --json --pipeline ./slow.yaml graph
  holds '.verdict.ptolemaic and .solution.stopped == "signal" and .fvsp.lp.solved == false' <<<"$output"
  says 'a signal came'
  says 'stopped by a signal'
}

@test "a pipeline with no stage to limit says that it ignores a time limit" {
  printf 'stages:\n- run: forbid-lp\n  with: {method: local-ratio}\n- run: improve-solution\n  with: {time-limit: 1}\n' >own.yaml
  run -0 ptolemaic --pipeline ./own.yaml --time-limit 5 c5.txt
  says 'ignores it'
}

@test "the table of the paper in practice adds up" {
  run -0 "$ROOT/tests/bench/paper_table.py" "$KARATE"
  IFS='| ' read -r _ name edges _ first _ _ _ one three last weight _ <<<"${lines[2]}"
  [[ $name == karate && $edges == 78 && $weight == $((first + one + three + last)) ]]
}

@test "the table's fields for the paper's stages are those of the artifact, and empty without them" {
  fields=forbid_lp,forbid_weight,nodes,arcs,fvsp_lp,fvsp_weight,lifted_weight
  hard_graph 200 | paper_stages | improve-solution -q --work 1 >run
  same <(show-artifact --as table --fields $fields run | tail -n 1 | jq -sc .) <(jq -c '[.forbid.lp.value, .forbid.weight,
    (.icd.weights, .icd.arcs | length), .fvsp.lp.value, .fvsp.weight, .solution.history[0].weight]' run)
  [[ $(show-artifact --as table --fields name,$fields c5.txt | tail -n 1) == $'c5.txt\t\t\t\t\t\t\t' ]]
}
