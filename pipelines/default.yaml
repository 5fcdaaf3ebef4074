description: The best answer and bound for the time; ends once the answer is proven optimal
time-limit: 10
stages:
  - run: forbid-lp
    with: {method: local-ratio}
  - run: icd-build
  - run: fvsp-round
    with: {method: local-ratio}
  - run: lift-solution
  # A stage that ends early leaves its time to the next.
  - run: improve-solution
    with: {work: 1000, patience: 20}
    time-share: 15
  - run: prove-bound
    with: {least-progress: 0.04, search: true}
    time-share: 84
  - run: solve-exact
    time-share: 1
  - run: verify-ptolemaic
    with: {json: true}
