# Tests on three systems, and builds each one's downloads as artifacts. It publishes nothing.
name: build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

env:
  PICTURE_URL: https://raw.githubusercontent.com/${{ github.repository }}/${{ github.sha }}/docs/images/vscode.png

defaults:
  run:
    shell: bash

jobs:
  everything:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    container:
      image: python:3.11-bookworm
      # The VS Code test makes a network namespace.
      options: --cap-add SYS_ADMIN --cap-add NET_ADMIN --security-opt apparmor=unconfined
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: git config --global --add safe.directory '*'
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-version: 2.9.0-0
          init-shell: none
      - name: Download Python for Windows, which the build checks against its checksum
        run: |
          url=$(sed -n 's/^URL = "\(.*\)"$/\1/p' release/windows_python.py)
          curl --fail --location --output /tmp/python.zip "$url"
      # Only a push to main and a pull request trust .ci/passed.txt: libraries change without a commit.
      - run: .ci/run ${{ github.event_name != 'pull_request' && (github.event_name != 'push' || github.ref_type == 'tag') && '--all' || '' }}
        env:
          # The texts that accuracy is measured on are not in the repository.
          WITHOUT: accuracy
          WINDOWS_PYTHON: /tmp/python.zip

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15, windows-2025]
        python: ["3.11", "3.12", "3.13", "3.14"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: python -m pip install --editable '.[dev]'
      # Without CI, a test that needs Neovim or one of Debian's tools skips. The job above runs those.
      - run: env -u CI python -m pytest --numprocesses auto --dist loadfile --timeout 600

  downloads:
    strategy:
      fail-fast: false
      matrix:
        # A frozen program needs a system as new as the one that built it. The container has glibc 2.35.
        include:
          - { os: ubuntu-24.04, container: "buildpack-deps:jammy" }
          - { os: ubuntu-24.04-arm, container: "buildpack-deps:jammy" }
          - { os: macos-15 }
          - { os: macos-15-intel }
          - { os: windows-2025 }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    timeout-minutes: 60
    steps:
      - name: Pass over the runner's own Pythons, which need its newer glibc
        if: matrix.container
        run: |
          echo AGENT_TOOLSDIRECTORY=/opt/tools >>"$GITHUB_ENV"
          echo LANG=C.UTF-8 >>"$GITHUB_ENV"
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - uses: actions/setup-python@v6
        with:
          # The last runs the build, and is the one that Windows bundles.
          python-version: |
            3.11
            3.12
            3.14
            3.13
      - run: python -m pip install --editable '.[dev]'
      - name: Download Python for Windows, which the build checks against its checksum
        if: runner.os == 'Windows'
        run: |
          url=$(python -c 'from release.windows_python import URL; print(URL, end="")')
          curl --fail --location --output python.zip "$url"
          echo "WINDOWS_PYTHON=python.zip" >>"$GITHUB_ENV"
      - run: python -m release native
      - run: python -m pytest tests/install/archive_story.py
      - uses: actions/upload-artifact@v6
        with:
          name: eojeol-${{ matrix.os }}
          path: dist/

  portable-downloads:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install --editable '.[dev]'
      - run: python -m release portable
      - uses: actions/upload-artifact@v6
        with:
          name: eojeol-portable
          path: dist/

  action:
    strategy:
      matrix:
        os: [ubuntu-24.04, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - run: echo '어제 빌린 책을 읽었다.' >right.md
      - uses: ./
        with:
          paths: right.md
      - id: wrong
        uses: ./
        continue-on-error: true
        with:
          paths: docs/sample.md
      - if: steps.wrong.outcome != 'failure'
        run: exit 1
