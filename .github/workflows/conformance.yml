# The catalogue on each software driver and on your own GPU runners, merged into one report.
name: Conformance

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  software:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        device: [gl, gles, vulkan, browser]
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm start -- run --device ${{ matrix.device }} --shard ${{ matrix.shard }}/2 --out results
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: results-${{ matrix.device }}-${{ matrix.shard }}
          path: results

  gpu:
    # Set the repository variable GPU_RUNNERS to runner labels, such as ["radeon", "nvidia"].
    # A pull request may hold anybody's code, so none runs on your machines.
    if: vars.GPU_RUNNERS != '' && github.event_name != 'pull_request'
    runs-on: [self-hosted, '${{ matrix.label }}']
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        label: ${{ fromJSON(vars.GPU_RUNNERS || '["gpu"]') }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: npm start -- run --require-hardware --out results
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: results-gpu-${{ matrix.label }}
          path: results

  merge:
    needs: [software, gpu]
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - uses: actions/download-artifact@v4
        with: { pattern: results-*, path: results }
      - run: npm start -- merge results/* --out merged
      - run: cat merged/summary.md >> "$GITHUB_STEP_SUMMARY"
        if: always()
      - uses: actions/upload-artifact@v4
        if: always()
        with: { name: report, path: merged }
