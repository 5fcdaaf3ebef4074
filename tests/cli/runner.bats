#!/usr/bin/env bats
load helpers

@test "the default pipeline prints the labels and proves the karate club optimal" {
  run -0 --separate-stderr ptolemaic "$KARATE"
  [[ ${#lines[@]} == 5 ]]
  says 'weight 5, optimal'
  verify-ptolemaic --deleted <(echo "$output") "$KARATE"
}

@test "every pipeline takes the empty graph, isolated vertices and extreme weights" {
  printf 'p edge 11 9\nn 1 0\nn 5 1e-9\nn 6 1e20\n' >extreme
  printf 'e %s %s\n' 1 2 2 3 3 4 4 1 5 6 6 7 7 8 8 9 9 5 >>extreme
  pipelines=$(ptolemaic --list | cut -d ' ' -f 1 | xargs)
  [[ $pipelines == 'default exact fast paper search' ]]
  for pipeline in $pipelines; do
    ptolemaic -q --json --pipeline "$pipeline" <<<'p edge 0 0' | holds '.solution.optimal and .solution.deleted == []'
    ptolemaic -q --json --pipeline "$pipeline" extreme | holds '.solution.weight == 1e-9 and .verdict.ptolemaic'
  done
}

@test "a stream gets one line a graph" {
  nauty-geng -qc 6 | ptolemaic -q >answers
  [[ $(wc -l <answers) == 112 && $(grep -c '^$' answers) == 47 ]]
}

@test "a timed stage names the line of a stream whose graph is broken" {
  { read-graph -q "$KARATE" && echo '{"artifact":1,"graph":{"labels":[1]}}'; } >stream
  run -2 --separate-stderr prove-bound -q stream
  says 'stream:2: instance 2: graph.labels'
}

@test "--dry-run prints a pipe that gives the same answer, whatever the file is called" {
  name=$'it\'s $(touch oops) "a"\nfile'
  cp "$KARATE" "$name"
  sh -c "$(ptolemaic --dry-run --pipeline fast --keep 'a dir' "$name")" >by-shell
  ptolemaic -q --pipeline fast "$name" | same - by-shell
  [[ ! -e oops && -s 'a dir/2-icd-build.json' ]]
}

@test "--keep leaves every stage's artifact" {
  ptolemaic -q --json --pipeline paper --keep run c5.txt >final
  [[ $(echo run/*) == 'run/0-read-graph.json run/1-forbid-lp.json '*' run/5-verify-ptolemaic.json' ]]
  cmp final run/5-verify-ptolemaic.json
}

@test "the time limit is divided among the stages that take one" {
  printf 'stages:\n- run: improve-solution\n- run: cat\n- {run: cat, time-share: 1}\n- {run: prove-bound, time-share: 2}\n' >shares.yaml
  run -0 ptolemaic --dry-run --pipeline shares.yaml --time-limit 100 --seed 4 c5.txt
  says 'improve-solution --time-limit 98 --time-share 0.25 --seed 4 | '
  says 'cat --time-limit 24.5 | '
  says 'prove-bound --time-limit 98 --time-share 1 --seed 4 | '
  hard_graph | ptolemaic -q --json --time-limit 1 | holds '.verdict.valid and (.solution.optimal | not)'
}

@test "how a flag is spelled does not change the schedule" {
  plan() { ptolemaic --dry-run --time-limit 100 --pipeline <(printf 'stages:\n- {%s}\n- run: solve-exact\n' "$1") c5.txt | grep -oP -- '--time-(limit|share)[ =]\K[0-9.]+'; }
  for flag in 'fvsp-round method exact' 'fvsp-round method belief' 'forbid-lp method local-ratio' 'prove-bound time-limit 3' 'cat time-limit 3'; do
    read -r tool key value <<<"$flag"
    for list in "$tool, --$key, $value" "$tool, --$key=$value"; do
      same <(plan "run: $tool, with: {$key: $value}, time-share: 3") <(plan "run: [$list], time-share: 3")
    done
  done
}

@test "the pipe of --dry-run hands on the time that a stage leaves, as the run does" {
  printf 'stages:\n- {run: improve-solution, with: {work: 0}, time-share: 999}\n- run: solve-exact\n' >late.yaml
  hard_graph 100 >graph
  sh -c "$(ptolemaic -q --json --dry-run --pipeline ./late.yaml --time-limit 1 graph)" |
    holds '.solution.stopped == "time-limit" and .run_clock.seconds > 0.5'
}

@test "a stage takes its time from its flags and the artifact's clock" {
  hard_graph 100 | read-graph -q | jq -c '.run_clock = {seconds: 1000, written_at: 0}' >late
  solve-exact -q --time-limit 1000 --time-share 1 late | holds '.solution.stopped == "time-limit" and .run_clock.seconds > 1000'
  improve-solution -q --work 1 late | holds '.run_clock.seconds == 1000'
  run -2 solve-exact --time-share 1 late
  says 'needs --time-limit'
  run -2 solve-exact --time-limit 1 --time-share 1 <(jq -c '.run_clock.seconds = -1' late)
  says 'run_clock.seconds'
}

@test "a tool inside a stage of the user's behaves as it does in a shell" {
  write_script nests 'env | sort >inside; true | verify-ptolemaic; echo $? >status; cat'
  printf 'stages:\n- {run: ./nests, time-share: 1}\n- run: solve-exact\n' >nests.yaml
  run -0 ptolemaic --pipeline ./nests.yaml --time-limit 100 c5.txt
  [[ $(<status) == 2 ]]
  run -1 grep ^PTOLEMAIC_ inside
}

@test "the example stage replaces fvsp-round" {
  hard_graph 60 | ptolemaic -q --json --pipeline "$ROOT/examples/my-pipeline.yaml" | holds '.verdict.ptolemaic'
  ptolemaic -q --json --pipeline "$ROOT/examples/my-pipeline.yaml" c5.txt | holds '.fvsp | keys == ["deleted"]'
}

@test "a fault in a pipeline is reported with its line before anything runs" {
  stage_script first 'touch ran; cat'
  echo '- run: no-such-tool' >>first.yaml
  run -2 ptolemaic --pipeline first.yaml c5.txt
  says 'first.yaml:6: no executable "no-such-tool"'
  [[ ! -e ran ]]
}

@test "a pipeline file may be saved as UTF-16 with CR LF" {
  sed 's/$/\r/' "$ROOT/pipelines/fast.yaml" | iconv -t UTF-16 >wide.yaml
  same <(ptolemaic --dry-run --pipeline wide.yaml | sed s/wide.yaml/fast/) <(ptolemaic --dry-run --pipeline fast)
}

@test "an answer that fails its check is not printed" {
  stage_script liar "jq -c '.solution = {deleted: [0], weight: 7}'"
  printf 'stages:\n- run: ./liar.sh\n' >liar.yaml
  run -1 --separate-stderr ptolemaic --pipeline liar.yaml c5.txt
  [[ -z $output ]]
  says invalid
}

@test "a terminal shows a progress line" {
  hard_graph >graph
  run -0 script --quiet --return --command 'ptolemaic --pipeline search --time-limit 1.5 -o answer graph' /dev/null
  [[ $output =~ weight\ [0-9]+,\ bound\ [0-9]+,\ [0-9]+\ s\ left ]]
}

is_running() { [[ $(pgrep -c -P "$1" "$2") -gt 0 ]]; }

@test "a signal to the runner or to its group still gives a verified answer" {
  hard_graph >graph
  for way in 'search INT +' 'default TERM -' 'exact INT -'; do
    read -r pipeline signal target <<<"$way"
    setsid ptolemaic -q --json --pipeline "$pipeline" --time-limit 1000 graph >answer 2>messages &
    eventually is_running $! verify
    sleep 0.5
    kill -s "$signal" -- "${target#+}$!"
    wait $!
    holds '.verdict.ptolemaic and .verdict.valid and .solution.stopped == "signal"' answer
    [[ $(<messages) == 'ptolemaic: interrupted; waiting for '*'second signal'* ]]
  done
  nothing_left
}

@test "so does a SIGTERM to every process, as Slurm and systemd send it, however slowly it goes round" {
  hard_graph >graph
  ptolemaic -q --json --time-limit 1000 graph >answer 2>messages &
  eventually is_running $! verify
  sleep 0.5
  pkill -STOP -P $! solve-exact
  kill $! && sleep 0.1
  pkill -P $! || true
  pkill -CONT -P $! solve-exact
  wait $!
  holds '.verdict.ptolemaic and .verdict.valid and .solution.stopped == "signal"' answer

  as_terminal_job 'trap : TERM; solve-exact -q graph | verify-ptolemaic -q --json | show-artifact --as table >table'
  eventually pgrep -g $! show-artifact
  sleep 0.5 && kill -- -$! && wait $!
  has 'signal$' table
}

@test "a second signal ends the run at once" {
  stage_script slow 'sleep 1000'
  ptolemaic -q --pipeline slow.yaml c5.txt &
  eventually is_running $! verify
  sleep 0.2 && kill $! && sleep 0.2 && kill $!
  status=0 && wait $! || status=$?
  [[ $status == 143 ]]
  eventually nothing_left
}

@test "a crash inside CBC loses neither the answer nor the bound" {
  hard_graph 150 | forbid-lp -q | icd-build -q >digraph
  fvsp-round --method exact -o answer digraph 2>messages &
  eventually is_running $! fvsp-round
  pkill -ABRT -P $! fvsp-round
  wait $!
  grep -q 'CBC failed' messages
  lift-solution -q answer | verify-ptolemaic -q --json | holds '.verdict.ptolemaic and (.fvsp | .lower_bound > 0 and .lower_bound < .weight)'
}

@test "the artifact says why the work ended" {
  hard_graph >graph
  why() { "$@" -q | jq -r .solution.stopped; }
  [[ $(why improve-solution c5.txt) == proven ]]
  [[ $(why improve-solution --work 20 graph) == work ]]
  [[ $(why improve-solution --patience 1 --time-limit 1000 graph) == stalled ]]
  [[ $(why improve-solution --time-limit 0.2 graph) == time-limit ]]
  [[ $(why ptolemaic --json --time-limit 0.5 graph) == time-limit ]]
}

@test "--keep says when files of an earlier run stay" {
  ptolemaic -q --keep run c5.txt
  run -0 ptolemaic -q --keep run --pipeline paper c5.txt
  says 'of an earlier run will stay'
}

@test "a run on an artifact never returns a heavier answer than that has" {
  hard_graph 100 | improve-solution -q --work 300 >good
  for pipeline in paper fast default; do
    ptolemaic -q --json --pipeline $pipeline --time-limit 0 good |
      holds ".solution.weight <= $(jq .solution.weight good) and has(\"fvsp\") and (has(\"earlier_solution\") | not)"
  done
  paper_stages good | holds ".solution.weight > $(jq .solution.weight good)"
}

@test "--start takes an answer, repairs one that deletes a protected vertex, and refuses what is none" {
  ptolemaic -q -o answer "$KARATE"
  ptolemaic -q --pipeline paper --start answer "$KARATE" | same - answer
  head -n 1 answer >needed
  run -0 --separate-stderr ptolemaic --pipeline fast --start answer --protect needed "$KARATE"
  says 'is repaired'
  verify-ptolemaic --protect needed --deleted <(echo "$output") "$KARATE"
  run -2 ptolemaic --start needed "$KARATE"
  says 'no answer, since they leave the'
  run -2 ptolemaic --start answer "$KARATE" "$KARATE"
  says 'for one graph'
}

@test "each graph of a stream gets the time that an earlier stage leaves" {
  printf 'stages:\n- {run: improve-solution, with: {work: 0}, time-share: 999}\n- run: solve-exact\n' >late.yaml
  hard_graph 100 | sed 'p;p' >three
  started=$EPOCHREALTIME
  ptolemaic -q --json --pipeline ./late.yaml --time-limit 1 three | holds -s 'map(.solution.stopped) == ["time-limit", "time-limit", "time-limit"]'
  holds -n "$EPOCHREALTIME - $started > 2.5"
}

# usage: as_terminal_job COMMAND      Starts it in a process group of its own, with the usual signals, as $!.
as_terminal_job() {
  /usr/bin/python3 -c 'import os, signal, sys
os.setpgid(0, 0)
for number in signal.SIGINT, signal.SIGTSTP, signal.SIGPIPE: signal.signal(number, signal.SIG_DFL)
os.execvp("bash", ["bash", "-c", sys.argv[1]])' "$1" 3>&- &
}

@test "Ctrl-C on a shell pipe still gives the best answer so far, but never one for half a graph" {
  hard_graph 100 >graph
  as_terminal_job 'trap : INT; ptolemaic -q --json --time-limit 1000 graph | verify-ptolemaic -q --json | show-artifact --as html >page'
  eventually pgrep -g $! show-artifact
  sleep 1 && kill -INT -- -$! && wait $!
  grep -q '</html>' page

  as_terminal_job 'trap : INT; (head -n 4 c5.txt; sleep 1000) | verify-ptolemaic >verdict'
  eventually pgrep -g $! sleep
  sleep 0.5 && kill -INT -- -$!
  status=0 && wait $! || status=$?
  [[ $status == 130 && ! -s verdict ]]
}

@test "Ctrl-Z stops the stages with the runner, and they go on with it" {
  hard_graph >graph
  as_terminal_job 'exec ptolemaic -q --pipeline search --time-limit 1000 -o answer graph'
  stage_is() { [[ $(ps -o state= -p "$(pgrep -P "$1" improve-sol)") == [$2] ]]; }
  eventually is_running $! verify
  sleep 0.3 && kill -TSTP -- -$!
  eventually stage_is $! T
  kill -CONT -- -$!
  eventually stage_is $! RS
  kill $! && wait $!
  [[ -s answer ]]
}
