#!/usr/bin/env bats
# The manual's commands are run, and must print what it shows.
load helpers

# Times and search order are not part of what the manual promises.
steady() { sed -E 's/ \[[0-9.]+ s\]$//' | sort; }

# usage: follow PAGE      Runs each "$ " line of the page's console blocks, in one folder.
follow() {
  ln -s "$ROOT/examples" "$ROOT/build" .
  awk '/^```/ {on = ($0 == "```console"); next}
    on && /^\$ / {n++; print substr($0, 3) > (n ".command"); printf "" > (n ".expected"); next}
    on {print > (n ".expected")}' "$ROOT/$1"
  [[ -e 1.command ]]
  for ((n = 1; n <= $(find . -name '*.command' | wc -l); n++)); do
    cat $n.command
    diff <(steady <$n.expected) <(bash $n.command 2>&1 | steady)
  done
}

@test "the README" { follow README.md; }

@test "the tutorial" { follow docs/tutorial.md; }

@test "the page on batches, with its GNU parallel line" { follow docs/batches.md; }

@test "the page on feedback vertex sets" { follow docs/forests.md; }

@test "the page on formats" { follow docs/formats.md; }

@test "the page on explanations" { follow docs/explanations.md; }

@test "the page on experiments" { follow docs/experiments.md; }

@test "the page on the paper's parts" { follow docs/parts.md; }

@test "the page on tools" { follow docs/tools.md; }

@test "the page on pipelines" { follow docs/pipelines.md; }

@test "the page on artifacts" { follow docs/artifacts.md; }

@test "the page on certificates" { follow docs/certificates.md; }

@test "the page on the algorithms" { follow docs/algorithms.md; }

@test "make run solves the example, or the graph named" {
  run -0 make -s -C "$ROOT" run
  says 'weight 5, optimal'
  cp c5.txt "it's a graph"
  run -0 make -s -C "$ROOT" run GRAPH="$PWD/it's a graph"
  says 'weight 1, optimal'
}

@test "the benchmark sets a pipeline beside the baseline" {
  run -0 "$ROOT/tests/bench/bench.py" --pipelines exact --time-limit 60 "$KARATE"
  [[ $(grep -cE ' 5 +5 ' <<<"$output") == 2 ]]
}

@test "the benchmark leaves each technique out in turn" {
  hard_graph >graph
  run -0 "$ROOT/tests/bench/bench.py" --without-each --time-limit 0.2 graph
  has -E '^rows +1 +[-+][0-9.]+% +[-+][0-9.]+% +[-+][0-9]+$' <<<"$output"
}

@test "the Snakemake workflow writes one table, and resumes where it stopped" {
  mkdir graphs && cp c5.txt 'graphs/five cycle.txt' && echo 'p edge 1 1' >graphs/karate.txt
  workflow() { HOME=$PWD snakemake --snakefile "$ROOT/pipelines/Snakefile" --cores 2 --keep-going --config graphs=graphs seeds=2; }
  run -1 workflow
  touch -r 'results/runs/five cycle.txt/1.json' first-run
  cp "$KARATE" graphs/karate.txt
  workflow
  [[ ! 'results/runs/five cycle.txt/1.json' -nt first-run ]]
  [[ $(tail -n +2 results/table.tsv) == $'five cycle.txt\t5\t5\t1\t1\t1\t1\ttrue\tproven\nkarate.txt\t34\t78\t5\t5\t5\t5\ttrue\tproven' ]]
}

@test "the Snakemake workflow takes any name and files of several graphs, and keeps no interrupted run" {
  workflow() { HOME=$PWD snakemake --snakefile "$ROOT/pipelines/Snakefile" --cores 2 --config seeds=1 "$@"; }
  run -1 workflow
  says 'name the folder of graphs'
  mkdir 007 && cp c5.txt '007/a{1}.txt' && printf 'Cl\nC~\n' >007/2024
  hard_graph 36 >007/dense
  workflow graphs=007 'results=r{x}' pipeline=fast parts=2
  [[ $(tail -n +2 'r{x}/table.tsv' | cut -f 1,8) == $'2024:1\ttrue\n2024:2\ttrue\na{1}.txt\ttrue\ndense\ttrue' ]]
  holds '.proof.parts == 2 and .verdict.confirmed_bound == .solution.weight' 'r{x}/verified/dense.json'

  mkdir hard && hard_graph >hard/graph
  workflow graphs=hard time_limit=1000 &
  runner() { working_here ptolemaic | grep .; }
  eventually runner
  sleep 0.5 && kill "$(runner)"
  status=0 && wait $! || status=$?
  [[ $status == 1 && ! -e results/runs/graph/1.json ]]
}

@test "the Snakemake workflow passes its settings on, and refuses unknown ones" {
  workflow() { HOME=$PWD snakemake --snakefile "$ROOT/pipelines/Snakefile" --cores 1 --config graphs=graphs seeds=1 "$@"; }
  mkdir graphs && printf 'x a b\ny b a\n' >graphs/twice && echo a >'keep {this}'
  run -1 workflow clas=forest
  says 'unknown setting clas'
  workflow class=forest multigraph=yes columns=2,3 header=no 'protect=keep {this}'
  [[ $(show-artifact --as labels results/verified/twice.json) == b ]]
}

@test "the Snakemake workflow runs again when a weights file is edited, and asks a cluster for each job's time" {
  workflow() { HOME=$PWD snakemake --snakefile "$ROOT/pipelines/Snakefile" --cores 1 "$@" --config graphs=graphs seeds=1 'weights=w{1}' parts=1; }
  mkdir graphs && mv c5.txt graphs && echo 'a 0.5' >'w{1}'
  run -0 workflow
  says 'runtime=76'
  holds '.solution.weight == 0.5' results/verified/c5.txt.json
  echo 'a 0.25' >'w{1}'
  workflow
  holds '.solution.weight == 0.25' results/verified/c5.txt.json
}
