# This has been checked with actionlint, and has never been run.
name: build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17, cache: maven}
      - if: runner.os == 'Linux'
        run: sudo apt-get update -q && sudo apt-get install -qy fonts-dejavu-core fonts-wqy-microhei libgtk-3-0 fakeroot nsis zip
      - run: ./mvnw -B verify
      - if: runner.os == 'Windows'
        shell: cmd
        run: physiorun.cmd demo
      - if: runner.os != 'Windows'
        run: packaging/build
      - if: runner.os == 'Linux'
        uses: mamba-org/setup-micromamba@v2
      - if: runner.os == 'Linux'
        shell: bash -el {0}
        run: packaging/build --windows
      - if: runner.os != 'Windows'
        uses: actions/upload-artifact@v4
        with: {name: "${{ runner.os }}", path: target/dist/*}

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: {path: dist, merge-multiple: true}
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
