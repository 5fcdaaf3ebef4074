description: The best answer and bound for the time; ends once the answer is proven optimal
time-limit: 10
stages:
  - run: forbid-lp
    with: {method: local-ratio}
  - run: icd-build
  - run: fvsp-round
    with: {method: local-ratio}
  - run: lift-solution
  # This much is the pipeline "fast". A stage that ends early leaves its time to the next.
  - run: improve-solution
    with: {work: 300, patience: 5}
    time-share: 15
  - run: prove-bound
    with: {work: 50}
    time-share: 5
  - run: solve-exact
    time-share: 80
  - run: verify-ptolemaic
    with: {json: true}
