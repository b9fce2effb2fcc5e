name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  all:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    env:
      # The version that words the expected messages in tests/derive/ui/types.
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - uses: actions/checkout@v4
        with:
          # .ci/releases takes the earlier releases from the history.
          fetch-depth: 0
          persist-credentials: false
      - name: Install Rust, with the targets of .ci/targets
        run: >-
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
          --component clippy,rustfmt
          --target aarch64-unknown-linux-gnu,powerpc-unknown-linux-gnu,wasm32-wasip1
          --target x86_64-pc-windows-msvc,aarch64-apple-darwin,thumbv6m-none-eabi
      - run: .ci/run
