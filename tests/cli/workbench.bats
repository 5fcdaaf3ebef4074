#!/usr/bin/env bats
# Experiments: several files, tables, targets, traces, protection and filters.
load helpers

@test "several files give a table with a row for each instance" {
  printf 'Cl\nC~\n' >two.g6 && cp c5.txt $'=odd\tname'
  ptolemaic -q --json "$KARATE" two.g6 $'=odd\tname' | show-artifact --as table >rows
  diff rows - <<-END
	name	vertices	edges	weight	bound	confirmed_bound	stopped
	$KARATE	34	78	5	5	5	proven
	two.g6:1	4	4	1	1	1	proven
	two.g6:2	4	6	0	0	0	proven
	"""=odd\\tname"""	5	5	1	1	1	proven
	END
  cp c5.txt ./=sum
  [[ $(show-artifact --as table c5.txt '=sum' | tail -n 2) == $'c5.txt\t5\t5\t\t\t\t\n\'=sum\t5\t5\t\t\t\t' ]]
  [[ $(ptolemaic -q c5.txt "$KARATE" | awk '{print NF}' | xargs) == '1 5' ]]
  run -2 ptolemaic c5.txt missing.txt
  says missing.txt
}

@test "run holds enough to repeat the run" {
  hard_graph 200 >graph
  ptolemaic -q --json --pipeline fast --seed 9 --class forest graph >first
  holds '.run | .seed == 9 and .input == "graph" and (.version | length > 0)' first
  mapfile -t arguments < <(jq -r '.run | "--pipeline", .pipeline, "--seed", .seed, .flags[], .input' first)
  ptolemaic -q --json "${arguments[@]}" | same - first
}

@test "--at-most stops at yes or at no, and says which" {
  hard_graph >graph
  run -0 --separate-stderr ptolemaic --json --pipeline exact --at-most 190 graph
  says 'yes, 190 suffices'
  holds '.solution | .stopped == "target" and .weight <= 190' <<<"$output"
  run -0 --separate-stderr ptolemaic --json --pipeline exact --at-most 100 graph
  says 'no, more than 100 is needed'
  holds '.solution.stopped == "target" and .verdict.confirmed_bound > 100' <<<"$output"
  run -0 ptolemaic --pipeline paper --at-most 6 "$KARATE"
  says 'undecided whether 6 suffices'
  run -0 ptolemaic --at-most 0 <(nauty-geng -qc 6)
  says 'suffices for 47, is too little for 65, and is undecided for 0'
}

@test "--gap stops once the checked bound is near enough" {
  hard_graph >graph
  for pipeline in default exact; do
    ptolemaic -q --json --pipeline $pipeline --time-limit 1000 --gap 1.3 graph |
      holds '.solution.stopped == "target" and .solution.weight <= 1.3 * .verdict.confirmed_bound'
  done
  run -2 ptolemaic --gap 0.05 graph
  says 'so 5% is 1.05'
}

@test "--trace has each gain, and ends at the result" {
  hard_graph >graph
  ptolemaic -q --json --time-limit 1 --trace trace.tsv graph >result
  [[ $(head -n 1 trace.tsv) == $'seconds\tweight\tbound' && $(wc -l <trace.tsv) -gt 3 ]]
  awk 'NR > 2 && ($1 < s || $2 > w || $3 < b || repeats) {exit 1} {repeats = $2 == w && $3 == b; s = $1; w = $2; b = $3}' trace.tsv
  [[ $(tail -n 1 trace.tsv | cut -f 2,3) == "$(jq -r '.solution | [.weight, .lower_bound] | @tsv' result)" ]]
  run -2 improve-solution --trace graph graph
  run -2 improve-solution --trace trace.tsv <(nauty-geng -qc 4)
  says 'is for one graph'
}

@test "a trace keeps its clock from stage to stage, and from run to run" {
  hard_graph 100 | improve-solution -q --time-limit 1 --trace trace.tsv >searched
  ends_after() { tail -n 1 trace.tsv | cut -f 1 | holds ". > $1"; }
  ends_after 0.9
  prove-bound -q --work 1 --trace trace.tsv searched >bounded
  ends_after 0.9
  ptolemaic -q --time-limit 0.5 --trace trace.tsv -o answer bounded
  ends_after 1.2
  tail -n +2 trace.tsv | sort --check --stable --numeric-sort --key 1,1
}

@test "every pipeline spares the protected vertices" {
  printf '1\n34\n3\n' >hubs
  for pipeline in paper fast search default exact; do
    ptolemaic -q --json --pipeline $pipeline --time-limit 1 --protect hubs "$KARATE" >$pipeline.json
    holds '.verdict.valid and (.graph.weights | max) == 1 and .graph.protected - .solution.deleted - .forbid.deleted == .graph.protected' $pipeline.json
  done
  holds '.solution.weight > 5 and .verdict.confirmed_bound == .solution.weight' exact.json
  ptolemaic -q --json "$KARATE" >free.json
  run -2 merge-solutions free.json exact.json
  says 'protected vertices differ'
  run -1 verify-ptolemaic --protect hubs free.json
  says 'invalid: solution.deleted has the protected vertex 1'
  improve-solution --work 9 --protect hubs free.json | verify-ptolemaic
}

@test "protection that leaves no answer, or that a stage ignores, is refused by name" {
  run -2 ptolemaic --protect <(printf '%s\n' a b c d e) c5.txt
  says 'the protected vertices hold the hole'
  run -2 read-graph --protect <(echo z) c5.txt
  says 'no vertex "z"'
  run -2 lift-solution <(icd-build -q --protect <(echo a) c5.txt | jq '.fvsp = {deleted: [0]}')
  says 'fvsp.deleted: deletes the protected vertex "a"'
}

@test "--select passes graphs on as they came" {
  nauty-geng -qc 6 >all
  verify-ptolemaic -q --select yes all >in
  verify-ptolemaic -q --select no all >out
  [[ $(wc -l <in) == 47 ]]
  sort in out | same - <(sort all)
  [[ $(nauty-copyg -qsh all | verify-ptolemaic -q --class forest --select yes | grep -c '^:') == 6 ]]
  verify-ptolemaic --select no c5.txt | same - <(read-graph -q c5.txt)
}

@test "a stage may be a list, whose script lies beside the pipeline" {
  mkdir mine && cp "$ROOT/examples/my-rounding.py" mine/stage.py && chmod -x mine/stage.py
  printf 'stages:\n- run: [forbid-lp, --method, local-ratio]\n- run: icd-build\n- run: [python3, stage.py]\n- run: lift-solution\n' >mine/p.yaml
  ptolemaic -q --json --pipeline mine/p.yaml c5.txt | holds '.forbid.method == "local-ratio" and (.fvsp | keys) == ["deleted"]'
  printf 'stages:\n- run: []\n' >empty.yaml
  run -2 ptolemaic --pipeline empty.yaml c5.txt
  says 'empty.yaml:2: "run" is an empty list'
}

@test "--help leads with the tool's own flags, and ends with those for reading" {
  [[ $(improve-solution --help | grep -oP '^  (-.,)?\K--[a-z-]+' | sed -n '1p;$p' | xargs) == '--time-limit --max-nesting' ]]
  run -0 lift-solution --help
  [[ $output != *--format* && $output != *'graph file'* ]]
  [[ $(sed -n '/^\.SH EXAMPLES/,$p' "$ROOT/build/fvsp-round.1" | grep -c '^\.br') == 2 ]]
}

@test "the progress line fits a narrow terminal" {
  hard_graph >graph
  script -qec 'stty cols 24; improve-solution --time-limit 1 graph -o answer' /dev/null | tr '\r' '\n' | sed 's/\x1b\[K//' | grep 's left' >shown
  [[ $(wc -L <shown) -le 23 ]]
}

@test "a thread that cannot start says so" {
  run -3 bash -c 'ulimit -s 1000000 -v 500000; ptolemaic c5.txt'
  says 'cannot start a thread'
}

@test "--fields chooses a table's columns" {
  ptolemaic -q --json --timed --seed 7 --at-most 1 --pipeline paper c5.txt "$KARATE" >runs
  show-artifact --as table --fields file,deleted,gap,class,pipeline,seed,at_most,seconds runs >rows
  [[ $(cut -f 1-7 rows | tail -n 2) == $'c5.txt\t1\t1\tptolemaic\tpaper\t7\tyes\nkarate.txt\t9\t1.8\tptolemaic\tpaper\t7\tno' ]]
  cut -f 8 rows | tail -n 2 | holds -s 'length == 2 and all(. >= 0 and . < 60)'
  ptolemaic -q --json --at-most 6 --pipeline paper "$KARATE" | show-artifact --as table --fields at_most | has -x unknown
  ptolemaic -q --json c5.txt | show-artifact --as table --fields seconds | tail -n 1 | holds '. > 0'
  ptolemaic -q --json --pipeline fast c5.txt >untimed
  run -0 show-artifact --as table --fields seconds untimed
  says 'give ptolemaic --timed'
  run -2 show-artifact --as table --fields name,wieght runs
  says '"wieght" is not one of'
}

@test "--keep-going solves the files that can be read, and exits with 2" {
  echo 'p edge 2 5' >short.dimacs
  printf 'Cl\nC~\nD\n' >broken.g6
  run -2 ptolemaic --json -o runs c5.txt short.dimacs "$KARATE"
  [[ ! -e runs ]]
  run -2 ptolemaic -q --json --keep-going -o runs missing c5.txt short.dimacs broken.g6 "$KARATE"
  for place in missing short.dimacs broken.g6:3; do says $place; done
  [[ $(show-artifact --as table --fields file,weight runs | tail -n +2 | xargs) == 'c5.txt 1 broken.g6:1 1 broken.g6:2 0 karate.txt 5' ]]
  run -2 ptolemaic --keep-going -o nothing missing short.dimacs
  [[ ! -e nothing ]]
  ptolemaic -q --keep-going c5.txt
}

@test "--select passes graphs on in the stream's own format" {
  nauty-geng -cq 7 >all.g6
  ptolemaic -q --at-most 2 --select no <all.g6 >no.g6
  ptolemaic -q --at-most 2 --select yes <all.g6 >yes.g6
  [[ $(wc -l <no.g6) == 2 ]]
  same <(sort no.g6 yes.g6) <(sort all.g6)
  nauty-copyg -qs no.g6 >no.s6
  ptolemaic -q --at-most 3 --select yes no.s6 | same - no.s6
  ptolemaic -q --at-most 1 --select no c5.txt "$KARATE" | holds -s 'map(.solution.weight > 1) == [true]'
  ptolemaic -q --json --at-most 2 --select no no.g6 | holds -s 'length == 2 and all(has("source_line") | not)'
}

@test "--select reports a graph that stays undecided, and needs --at-most" {
  run -0 --separate-stderr ptolemaic -q --pipeline paper --at-most 6 --select no "$KARATE"
  [[ -z $output ]]
  says 'is undecided, and is not passed on'
  run -2 ptolemaic --select yes c5.txt
  says 'needs --at-most'
}

@test "a filter passes on the empty stream that the one before it leaves" {
  echo 'C~' | ptolemaic -q --at-most 0 --select no | ptolemaic -q --at-most 1 --select yes |
    verify-ptolemaic --select yes | ptolemaic -q --at-most 1 --select yes --json -o left
  [[ -e left && ! -s left ]]
  run -2 verify-ptolemaic left
}

@test "no flag is ignored without a word" {
  ptolemaic -q --json --pipeline paper c5.txt >run.json
  while read -r flag command; do
    run -0 --separate-stderr bash -c "$command"
    grep ignore <<<"${stderr:-}" | has -e "$flag"
  done <<'END'
--of show-artifact --of solution run.json
--around show-artifact --around a run.json
--radius show-artifact --as dot --radius 1 run.json
--layout show-artifact --as graphml --layout force run.json
--columns read-graph --columns 1,2 run.json
--label-attribute read-graph --label-attribute name c5.txt
--header echo 'C~' | read-graph --header yes
--lp-solver forbid-lp --method local-ratio --lp-solver simplex c5.txt
--alpha fvsp-round --method exact --alpha 0.52 run.json
--gap ptolemaic --pipeline paper --gap 2 c5.txt
END
  run -0 show-artifact --as dot --of graph --around a --radius 1 --layout force run.json
  [[ $output != *ignore* ]]
}

@test "a printed label is read back even if it begins like a mark or a compressed file" {
  for label in '\ufeffa' 'BZhang' '%PDF-1.4' '\u00a0a' '# a' '{\"artifact\"' 'a\u2028b' '\u0085'; do
    printf '{"artifact":1,"graph":{"labels":["%s","b","c","d"],"weights":[1,2,2,2],"edges":[[0,1],[1,2],[2,3],[0,3]]}}' "$label" >square.json
    ptolemaic -q square.json >answer
    ptolemaic -q --json --start answer square.json | holds '.solution.deleted == [0]'
  done
}
