name: ci
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - run: .ci/run
      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: failures
          path: |
            target/failures
            fuzz/artifacts
