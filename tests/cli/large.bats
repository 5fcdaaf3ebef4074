#!/usr/bin/env bats
# Artifacts that are large enough to pass through the stages as they arrive.
load helpers

large_graph() { nauty-genrang -q -S1 -r5 20000 1; }

@test "stages that overlap write the same bytes as stages that run in turn" {
  large_graph | read-graph -q >graph
  forbid-lp -q --method local-ratio graph >forbidden
  icd-build -q forbidden >digraph
  fvsp-round -q --method local-ratio digraph >rounded
  lift-solution -q rounded >lifted
  improve-solution -q --work 300 --patience 5 lifted >improved
  verify-ptolemaic -q --json improved >verified
  cat graph graph | ptolemaic -q --json --pipeline fast --keep run | without_run | same - <(cat verified verified)
  without_run run/3-fvsp-round.json | same - <(cat rounded rounded)
  lift-solution -q -o written rounded
  cmp written lifted
}

@test "a stage that fails after passing the graph on leaves no file and no whole line" {
  large_graph | read-graph -q | jq -c '.forbid = {deleted: [-1]}' >bad
  run -2 icd-build -o out bad
  [[ ! -e out ]]
  run -2 sh -c 'icd-build bad >out'
  [[ ! -s out ]]
  run -2 sh -c 'icd-build bad | fvsp-round'
  says 'the stage that wrote this artifact failed'
  printf 'stages:\n- run: icd-build\n- run: fvsp-round\n' >two.yaml
  run -2 ptolemaic -q --pipeline two.yaml --keep run bad
  [[ ${#lines[@]} == 2 && $(ls run) == 0-read-graph.json ]]
  says 'stage icd-build failed'
}

@test "a caller may write all its input before it reads any output" {
  nauty-genrang -q -S1 -r6 100000 1 | read-graph -q >graph
  timeout 100 python3 -c '
import subprocess, sys
tool = subprocess.Popen(["forbid-lp", "-q"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
tool.stdin.write(open("graph", "rb").read())
tool.stdin.close()
sys.stdout.buffer.write(tool.stdout.read())' | holds '.forbid.deleted'
}

@test "such a caller is not left waiting when the input is faulty half way" {
  nauty-genspecialg -qs -c500000 | read-graph -q >graph
  run -2 timeout -s KILL 60 python3 -c '
import contextlib, subprocess, sys
text = open("graph", "rb").read()
tool = subprocess.Popen(["forbid-lp", "-q"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
with contextlib.suppress(BrokenPipeError), open(tool.stdin.fileno(), "wb", closefd=False) as pipe:
    pipe.write(text[: len(text) // 2] + b"\1" + text[len(text) // 2 :])
tool.stdin.close()
print("last byte:", tool.stdout.read()[-1:].hex())
sys.exit(tool.wait())'
  says 'not valid JSON'
  says 'last byte: 18'
}

@test "the default pipeline confirms a bound even with no time" {
  large_graph | ptolemaic -q --json --time-limit 0 | holds '.verdict.confirmed_bound > 0.7 * .solution.weight'
}

@test "belief propagation makes the paper's own reduction lighter" {
  large_graph | forbid-lp -q --method local-ratio | icd-build -q >digraph
  greedy=$(fvsp-round -q --method local-ratio digraph | jq .fvsp.weight)
  fvsp-round -q --method belief digraph | lift-solution -q | verify-ptolemaic -q --json | holds ".fvsp.weight < 0.95 * $greedy"
}
