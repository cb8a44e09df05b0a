# For your own repository, as .github/workflows/nightly.yml. It needs fsisp in package.json, and a committed baseline/.
name: Nightly check of my solver

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci --allow-git=all
      # Build your program here, if it needs that.
      - run: npx fsisp check --baseline baseline --out check
      - if: ${{ !cancelled() }}
        run: cat check/check.md >> "$GITHUB_STEP_SUMMARY"
