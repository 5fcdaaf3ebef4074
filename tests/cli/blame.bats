#!/usr/bin/env bats
# When one stage fails, the others end too. The runner must name the one that began it, however they are scheduled.
load helpers

# More than a pipe holds.
large_artifact() { nauty-genspecialg -qs -c100000 | read-graph -q; }

# usage: pipeline STAGE...      Writes pipeline.yaml.
pipeline() { { echo stages: && printf -- '- run: %s\n' "$@"; } >pipeline.yaml; }

# usage: always STATUS PATTERN GRAPH      All that the runner prints matches, in every run. On one core a process
# that is woken often runs at once, which brings out the orders that are otherwise rare.
always() {
  local core
  core=$(taskset -cp $$ | grep -oE '[0-9]+$')
  for _ in {1..10}; do
    run "-$1" taskset -c "$core" ptolemaic -q --pipeline pipeline.yaml "$3"
    [[ $output =~ ^$2$ ]] || { echo "$output" && return 1; }
  done
}

@test "stages that are killed in the middle of an artifact say nothing and get no blame" {
  large_artifact >graph
  write_script stalls 'head -c 350000; exec sleep 100'
  write_script fails 'head -c 300000 >/dev/null; sleep 0.05; exit 7'
  pipeline ./stalls forbid-lp icd-build fvsp-round ./fails
  always 3 'ptolemaic: stage fails failed with exit status 7' graph
}

@test "nor does a stage that is killed before it writes" {
  write_script stalls 'exec sleep 100'
  write_script fails 'sleep 0.1; exit 7'
  pipeline ./stalls ./fails
  always 3 'ptolemaic: stage fails failed with exit status 7' c5.txt
}

@test "nor does a script that dies of a broken pipe before its reader has ended" {
  large_artifact >graph
  write_script copies 'cat; exit $?'
  write_script fails 'exec <&-; sleep 0.1; exit 7'
  pipeline ./copies ./fails
  always 3 'ptolemaic: stage fails failed with exit status 7' graph
}

@test "a stage that damages an artifact half way is named" {
  large_artifact >graph
  write_script damages 'head -c 300000; printf "\001"; exec cat'
  pipeline ./damages forbid-lp
  always 2 'forbid-lp: .*not valid JSON.*ptolemaic: stage damages wrote something that is no artifact.*' graph
}

@test "so is one that breaks an artifact off by itself" {
  write_script cuts 'head -c 40; cat >/dev/null'
  pipeline ./cuts forbid-lp
  always 2 'forbid-lp: .*cut short.*ptolemaic: stage cuts wrote something that is no artifact.*' c5.txt
}

@test "a stage that is killed from outside is named, however long it takes to die" {
  # shellcheck disable=SC2016 # The script expands it.
  write_script killed 'head -c 20; exec >&-; sleep 0.1; kill -9 $$'
  pipeline ./killed improve-solution
  always 3 'improve-solution: .*cut short.ptolemaic: stage killed was killed by signal 9 .*' c5.txt
}

@test "a stage that fails is not also told that it changed the number of instances" {
  write_script fails 'cat >/dev/null; exit 7'
  pipeline ./fails
  always 3 'ptolemaic: stage fails failed with exit status 7' c5.txt
}
