name: Nightly regression check

on:
  # In a public repository, GitHub stops a schedule after 60 days without activity.
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm run build
      - run: node dist/harness/cli/main.js check --out results/check
      - name: Show the summary
        if: ${{ !cancelled() && hashFiles('results/check/check.md') != '' }}
        run: cat results/check/check.md >> "$GITHUB_STEP_SUMMARY"
      - name: Keep the report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: regression-report
          path: results/check
