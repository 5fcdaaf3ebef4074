#!/usr/bin/env bats
# Priced rows, from end to end.
load helpers

# Writes a certified artifact for a graph with hubs and triangles to the file `priced`.
certify() {
  /usr/bin/python3 -c 'import networkx as nx; print(*nx.generate_edgelist(nx.powerlaw_cluster_graph(500, 4, 0.3, 1), data=False), sep="\n")' >graph
  improve-solution -q --work 20 graph | prove-bound -q --time-limit 0 --without neighbourhoods >priced
}

@test "a checker written from the manual confirms both bounds of a certificate" {
  certify
  read -r plain with_prices < <(/usr/bin/python3 "$ROOT/tests/cli/second_checker.py" <priced)
  holds ".certificate | .bound <= $plain and .priced_bound <= $with_prices and .priced_bound > .bound" <priced
  verify-ptolemaic -q --json priced | holds '.verdict.confirmed_bound == .certificate.priced_bound and .solution.lower_bound == .certificate.priced_bound'
}

@test "a certificate still holds for a reader that knows no prices" {
  certify
  jq -c 'del(.certificate.priced_rows, .certificate.priced_bound)' priced | verify-ptolemaic -q --json |
    holds '.verdict.valid and .verdict.confirmed_bound == .certificate.bound'
}

@test "forged prices are invalid or refused" {
  certify
  for lie in '.priced_bound += 1' '.bound = .priced_bound' '.priced_rows[0].at_least += 1' '.priced_rows[0].prices += [1]' \
    '.priced_rows[0].vertices |= reverse' '.priced_rows[0].vertices |= . + .[:1]'; do
    run -1 verify-ptolemaic <(jq -c ".certificate |= ($lie)" priced)
    [[ $output == invalid* ]]
  done
  run -2 verify-ptolemaic <(jq -c '.certificate.priced_rows[0].prices[3] = -1' priced)
  says 'certificate.priced_rows[0].prices[3]'
}

@test "merging and proving again keep the certificate whose priced bound is highest" {
  certify
  jq -c 'del(.certificate.priced_rows, .certificate.priced_bound)' priced >plain
  merge-solutions plain priced | jq -c .certificate | same - <(jq -c .certificate priced)
  prove-bound -q --time-limit 0 --without neighbourhoods plain | jq -c .certificate | same - <(jq -c .certificate priced)
}

@test "prove-bound makes the answer lighter only with --search, on one thread as on two" {
  hard_graph | improve-solution -q --work 0 >greedy
  weight=$(jq .solution.weight greedy)
  prove-bound -q --work 50 greedy | holds ".solution.weight == $weight and .certificate.bound > 0"
  for threads in 1 2; do
    prove-bound -q --search --threads $threads --time-limit 200 --at-most $((weight - 5)) greedy |
      holds ".solution.stopped == \"target\" and .solution.weight <= $weight - 5"
  done
}

@test "prove-bound --search writes an answer too, and spares protected vertices" {
  certify
  prove-bound -q --search --time-limit 1 --protect <(printf '0\n4\n') graph | verify-ptolemaic -q --json |
    holds '.verdict.valid and .verdict.ptolemaic and .verdict.confirmed_bound > 0 and .solution.history[-1].stage == "prove-bound"'
}
