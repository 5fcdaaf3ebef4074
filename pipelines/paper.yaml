description: The paper's algorithm, within 68 times the optimum
stages:
  - run: forbid-lp
    with: {method: lp}
  - run: icd-build
  - run: fvsp-round
    with: {method: lp}
  - run: lift-solution
  - run: verify-ptolemaic
    with: {json: true}
