#!/usr/bin/env bats
# The two LP points: rounding one of the user's, and looking at them.
load helpers

STREAMS=$ROOT/examples/streams.dot

@test "a stage's own point gives its answer, and no bound that comes with a point is believed" {
  hard_graph 200 | forbid-lp -q >first
  forbid-lp -q --method given <(jq -c '.forbid |= (.lower_bound = 1000 | .method_bound = 1000 | .lp.value = 1000)' first) >again
  same <(jq -c .forbid.deleted first) <(jq -c .forbid.deleted again)
  holds '.forbid | .method == "given" and .lp.solver == "given" and .lower_bound <= .weight and .lp.value <= .weight' again
  icd-build -q first | fvsp-round -q >second
  fvsp-round -q --method given <(jq -c '.fvsp |= (.lower_bound = 1000 | .lp.value = 1000)' second) >again
  same <(jq -c .fvsp.steps second) <(jq -c .fvsp.steps again)
  holds '.fvsp | .weight > 0 and .lower_bound <= .weight and .lp.value == 0 and .stopped == null' again
}

@test "a point that breaks a row of the first LP is refused with that hole or gem" {
  given() { read-graph -q <<<"$1" | jq -c ".forbid.lp.x = $2" | forbid-lp --method given "${@:3}"; }
  square=$'a b\nb c\nc d\nd a'
  run -2 given "$square" '[0.25, 0.25, 0.25, 0.2]'
  has -E 'adds up to 0.95 on the hole( [a-d]){4}, which needs' <<<"$output"
  run -2 given $'a b\nb c\nc d\ne a\ne b\ne c\ne d' '[0, 0, 0, 0, 0.5]'
  has -E 'on the gem( [a-d]){4} e,' <<<"$output"
  run -2 given "$square" '[2, 0, 0, 0]'
  says 'forbid.lp.x[0]: 2 does not lie from 0 to 1'
  run -2 given "$square" '[1]'
  says 'has 1 entries for 4 vertices'
  given "$square" '[0.333333, 0.333333, 0.333333, 0]' -q | holds '.forbid.deleted == [0, 1, 2]'
  run -2 forbid-lp --method given <(read-graph -q --protect <(echo a) <<<"$square" | jq -c '.forbid.lp.x = [1, 0, 0, 0]')
  says 'deletes the protected vertex "a"'
  run -2 forbid-lp --method given c5.txt
  says 'needs forbid.lp.x in the artifact'
}

@test "a point that breaks a row of the second LP is refused with that arc or node" {
  fvsp-round -q "$STREAMS" >solved
  refuses() { run -2 fvsp-round --method given <(jq -c "$1" solved) && says "$2"; }
  refuses '.fvsp.lp.z[3] = 0.25' 'on the arc from node "north" to node "brook", x_tail, x_head and the head'
  refuses '.fvsp.lp.z[0] = 1' 'along the arc from node "north" to node "brook", z falls from 1 to 0.5'
  refuses '.fvsp.lp |= (.z[] = 0 | .x_tail[] = 0 | .x_head[] = 1)' 'at node "brook", z and its shares of the arcs add up to 3'
  refuses 'del(.fvsp.lp.x_head)' 'needs fvsp.lp.x_head'
}

@test "both points are listed by label and by clique, and the graph's picture and GraphML have the first" {
  printf '%s\n' 'a b' 'b c' 'c d' 'd a' 'c e' | read-graph -q | jq -c '.forbid.lp.x = [0.9, 0.1, 0, 0, 0]' |
    forbid-lp -q --method given | icd-build -q | fvsp-round -q >run
  run -0 show-artifact --of lp run
  [[ ${lines[0]} == $'variable\tindex\tname\tweight\tvalue\tdeleted' && ${lines[1]} == $'x\t0\ta\t1\t0.9\ttrue' ]]
  [[ ${lines[2]} == $'x\t1\tb\t1\t0.1\tfalse' && ${lines[6]} == $'z\t0\tb c\t1\t0\tfalse' ]]
  fvsp-round -q "$STREAMS" | show-artifact --as table --of lp | has -P '^z\t3\tbrook\t2\t0.5\ttrue$'
  show-artifact --as svg --of graph run | has '>x 0.1<'
  show-artifact --as graphml --of graph run | has '<node id="b">.*<data key="lp">0.1<'
  run -2 show-artifact --of lp <(forbid-lp -q --method local-ratio c5.txt)
  says 'holds no LP point'
}
