description: Runs until it has a proof of the optimum, or to the time limit if one is given
stages:
  - run: forbid-lp
    with: {method: local-ratio}
  - run: icd-build
  - run: fvsp-round
    with: {method: local-ratio}
  - run: lift-solution
  - run: improve-solution
    with: {work: 20000, patience: 20}
    time-share: 1
  - run: solve-exact
    time-share: 4
  - run: verify-ptolemaic
    with: {json: true}
