description: The paper's pipeline, with a greedy stage in place of its rounding
stages:
  - run: forbid-lp
  - run: icd-build
  - run: ./my-rounding.py
  - run: lift-solution
  - run: verify-ptolemaic
    with: {json: true}
