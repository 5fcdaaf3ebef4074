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

@test "the Snakemake workflow writes one table, and resumes where it stopped" {
  mkdir graphs && cp c5.txt 'graphs/five cycle.txt' && echo 'p edge 1 1' >graphs/karate.txt
  workflow() { HOME=$PWD snakemake --snakefile "$ROOT/pipelines/Snakefile" --cores 2 --keep-going --config graphs=graphs seeds=2; }
  run -1 workflow
  touch -r 'results/runs/five cycle.txt/1.json' first-run
  cp "$KARATE" graphs/karate.txt
  workflow
  [[ ! 'results/runs/five cycle.txt/1.json' -nt first-run ]]
  [[ $(tail -n +2 results/table.tsv) == $'five cycle.txt\t5\t5\t1\t1\t1\t1\ttrue\nkarate.txt\t34\t78\t5\t5\t5\t5\ttrue' ]]
}
