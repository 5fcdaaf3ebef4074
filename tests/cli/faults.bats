#!/usr/bin/env bats
# Whatever goes wrong: the documented status, an existing -o file intact, and no process left.
load helpers

# usage: fails_cleanly STATUS MESSAGE COMMAND...
fails_cleanly() {
  mkdir -p out && echo precious >out/file
  run "-$1" "${@:3}" -o out/file
  says "$2"
  [[ $(<out/file) == precious && $(ls -A out) == file ]]
  eventually nothing_left
}

# usage: capped ULIMIT_FLAG VALUE COMMAND...
capped() { (ulimit "$1" "$2" && timeout 60 "${@:3}"); }

@test "an unreadable path" {
  fails_cleanly 2 'missing: cannot open' ptolemaic missing
  fails_cleanly 2 'is a folder' read-graph .
  run -2 read-graph -o no/such/folder c5.txt
}

@test "empty input" { fails_cleanly 2 'is empty' ptolemaic /dev/null; }

@test "a full disk" {
  run -3 read-graph -o /dev/full c5.txt
  says 'No space left'
  run -3 ptolemaic -o /dev/full c5.txt
  hard_graph >graph
  fails_cleanly 3 'cannot write' capped -f 1 read-graph graph
  fails_cleanly 3 'cannot write' capped -f 1 ptolemaic --pipeline fast --keep run graph
}

@test "a closed pipe is silent" {
  nauty-geng -qc 8 >stream
  for tool in 'ptolemaic -q --json' verify-ptolemaic; do
    run -141 bash -o pipefail -c "$tool stream 2>>messages | head -n 1 >>firsts"
  done
  [[ $(wc -l <firsts) == 2 && ! -s messages ]]
  eventually nothing_left
}

@test "a stage that fails, is killed or says nothing" {
  stage_script fails 'sleep 1000 & exit 7'
  fails_cleanly 3 'stage fails.sh failed with exit status 7' ptolemaic --pipeline fails.yaml c5.txt
  stage_script killed 'head -c 20; kill -9 $$'
  fails_cleanly 3 'stage killed.sh was killed by signal 9' ptolemaic --pipeline killed.yaml c5.txt
  stage_script mute 'cat >/dev/null'
  fails_cleanly 3 'no result' ptolemaic --pipeline mute.yaml c5.txt
}

@test "exhausted memory" {
  echo 'p edge 40000000 0' >many
  fails_cleanly 3 'out of memory' capped -v 300000 read-graph many
  fails_cleanly 3 'out of memory' capped -v 400000 ptolemaic many
}

@test "input past a limit is refused within 300 MB" {
  for header in 'p edge 4000000000 1' '*Vertices 4000000000' ':~~~~~~~~' $'%%MatrixMarket matrix coordinate\n4000000000 4000000000 1'; do
    fails_cleanly 2 --max-vertices capped -v 300000 read-graph <(echo "$header")
  done
  fails_cleanly 2 --max-bytes capped -v 300000 read-graph --max-bytes 20M <(yes 'a b' | gzip -1)
  fails_cleanly 2 --max-line-bytes capped -v 300000 read-graph --max-line-bytes 1M <(yes 'a b' | tr -d '\n' | head -c 2M)
  fails_cleanly 2 --max-edges capped -v 300000 read-graph <(echo "graph { { $(seq 20000) } -- { $(seq 20001 40000) } }")
  fails_cleanly 2 --max-nesting capped -v 300000 read-graph <(echo '<graphml>' && yes '<a>' | head -n 8000000)
  fails_cleanly 2 --max-vertices capped -v 300000 read-graph --max-vertices 1K <(echo '<gexf>' && yes '<node/>' | head -n 5000000)
  fails_cleanly 2 --max-nesting capped -v 300000 read-graph <(echo 'graph' && yes '{' | head -n 1000000)
}

@test "in a stream an error names the instance, and earlier results are written" {
  run -2 ptolemaic -q --pipeline fast <<<$'Cl\nCl\nC'
  says 'instance 3'
  [[ $(grep -c '^[0-3]$' <<<"$output") == 2 ]]
}

@test "every compression is read from a file or a pipe, and refused when cut short" {
  read-graph -q "$KARATE" >expected
  for compress in gzip xz bzip2 zstd; do
    { head -n 40 "$KARATE" | $compress && tail -n +41 "$KARATE" | $compress; } >packed
    read-graph -q packed | same - expected
    dd bs=1 status=none <packed | read-graph -q | same - expected
    fails_cleanly 2 "$compress data is cut short" read-graph <(head -c -3 packed)
  done
}

@test "an archive is read if it holds one graph, and refused with the cause if not" {
  mkdir download && cp "$KARATE" download/club.txt && echo 'About the club' >download/README.txt
  read-graph -q "$KARATE" >expected
  zip -qr club.zip download && tar -cJf club.tar.xz download
  read-graph -q club.zip | same - expected
  read-graph -q <club.tar.xz | same - expected
  zstd --long=28 <"$KARATE" | read-graph -q | same - expected
  fails_cleanly 2 'cut short' read-graph <(head -c 300 club.zip)
  cp c5.txt download && zip -qr two.zip download
  fails_cleanly 2 '2 files that could be the graph' read-graph two.zip
}

@test "closed standard streams corrupt nothing" {
  ptolemaic -q --json c5.txt >expected
  ptolemaic --json -o answer c5.txt <&- >&- 2>&-
  same <(jq -c 'del(.run.seconds)' answer) <(jq -c 'del(.run.seconds)' expected)
  read-graph -o graph c5.txt 2>&-
  holds .graph graph
  run -3 bash -c 'read-graph c5.txt >&-'
  run -2 bash -c 'read-graph <&-'
}

@test "-o replaces no input but an artifact, and follows a link" {
  cp c5.txt kept && ln -s c5.txt alias && echo 'a 2' >weights
  run -2 ptolemaic c5.txt -o alias
  says 'is also an input'
  run -2 read-graph c5.txt -o c5.txt
  run -2 bash -c 'read-graph -o c5.txt <c5.txt'
  run -2 read-graph --weights weights c5.txt -o weights
  run -2 forbid-lp --mps c5.txt c5.txt
  run -2 forbid-lp --mps out -o ./out c5.txt
  says 'cannot both go to'
  cmp c5.txt kept
  ln -s new.json link && read-graph -q c5.txt -o link
  improve-solution -q link -o link
  run -2 show-artifact link -o new.json
  [[ -L link ]]
  holds .solution.optimal new.json
}

@test "proofs that were stored under the earlier meaning of weights still verify, and confirm no more than the answer" {
  verify-ptolemaic -q --json "$ROOT/tests/cli/stored/earlier-weights.jsonl" >verified
  holds -s 'length > 1 and all(.verdict.valid and .verdict.confirmed_bound < .proof.bound and .verdict.confirmed_bound > 0.97 * .proof.bound)' verified
  head -n 1 verified | sed p | merge-solutions -q | verify-ptolemaic
}
