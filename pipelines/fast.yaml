description: A minimal answer with the same guarantee, in near-linear time
stages:
  - run: forbid-lp
    with: {method: local-ratio}
  - run: icd-build
  - run: fvsp-round
    with: {method: local-ratio}
  - run: lift-solution
  - run: improve-solution
    with: {work: 300, patience: 5}
  - run: verify-ptolemaic
    with: {json: true}
