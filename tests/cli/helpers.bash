# Loaded by every suite: the built tools on PATH, and a scratch folder with a few graphs to work in.
bats_require_minimum_version 1.5.0
export BATS_TEST_TIMEOUT=${BATS_TEST_TIMEOUT:-300}

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export ROOT KARATE=$ROOT/examples/karate.txt PATH=$ROOT/build/bin:$PATH

setup() {
  set -o pipefail
  cd "$BATS_TEST_TMPDIR" || exit
  printf 'a b\nb c\nc d\nd e\ne a\n' >c5.txt
}

# A graph that no stage finishes quickly.
hard_graph() { nauty-genrang -q -S1 -r6 "${1:-400}" 1; }

paper_stages() { forbid-lp -q "$@" | icd-build -q | fvsp-round -q | lift-solution -q; }

# Takes out what only the runner writes, and changes no other byte.
without_run() { sed -E 's/,"run":\{[^}]*\}//' "$@"; }

# usage: says TEXT      The last `run` printed TEXT.
says() {
  [[ ${output:-}${stderr:-} == *"$1"* ]] || { echo "expected \"$1\" in: ${output:-}${stderr:-}" && return 1; }
}

# usage: holds JQ_ARGUMENTS < JSON      The filter gives something, and nothing but true values. jq --exit-status
# alone would pass on no input, which is what a crashed tool leaves.
holds() {
  local results
  results=$(jq --compact-output "$@") || return
  [[ -n $results && ! $results =~ (^|$'\n')(false|null)($|$'\n') ]] || { echo "does not hold: $*" && return 1; }
}

# usage: has GREP_ARGUMENTS < TEXT      Unlike grep -q, it reads to the end, and so breaks no pipe.
has() { [[ $(grep --count "$@") -gt 0 ]]; }

# usage: same FILE FILE      They are equal, and not because both are empty.
same() {
  local first
  first=$(cat "$1" && echo .)
  [[ $first != . ]] && cmp <(printf %s "${first%.}") "$2"
}

# usage: eventually COMMAND...
eventually() {
  local deadline=$((SECONDS + ${PATIENCE:-30}))
  until "$@"; do
    ((SECONDS < deadline)) || return
    sleep 0.05
  done
}

# usage: write_script FILE BODY
write_script() { printf '#!/bin/sh\n%s\n' "$2" >"$1" && chmod +x "$1"; }

# usage: stage_script NAME BODY      A pipeline NAME.yaml whose middle stage is a shell script.
stage_script() {
  write_script "$1.sh" "$2"
  printf 'stages:\n- run: forbid-lp\n- run: ./%s.sh\n- run: improve-solution\n  with: {work: 1}\n' "$1" >"$1.yaml"
}

# usage: working_here NAME_PATTERN      The processes of that name in this test's folder, and none of anybody else's.
working_here() {
  local pid
  for pid in $(pgrep -x "$1"); do
    [[ $(readlink "/proc/$pid/cwd") != "$PWD" ]] || echo "$pid"
  done
}

leftovers() {
  working_here 'read-graph|forbid-lp|icd-build|fvsp-round|lift-solution|improve-solutio|prove-bound|solve-exact|explain-solutio|verify-ptolemai|sleep'
}

nothing_left() { [[ -z $(leftovers) ]]; }

# usage: mesh SIDE      A triangular grid.
mesh() {
  awk -v n="$1" 'BEGIN { for (v = 0; v < n * n; v++) {
    right = v % n < n - 1; down = v < n * (n - 1)
    if (right) print v, v + 1; if (down) print v, v + n; if (right && down) print v, v + n + 1 } }'
}
