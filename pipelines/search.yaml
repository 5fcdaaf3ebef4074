description: The guaranteed answer, then local search until the time limit
time-limit: 10
stages:
  - run: forbid-lp
    with: {method: local-ratio}
  - run: icd-build
  - run: fvsp-round
    with: {method: local-ratio}
  - run: lift-solution
  - run: improve-solution
  - run: verify-ptolemaic
    with: {json: true}
