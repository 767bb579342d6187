name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    env:
      # A folder of its own, so that the SDK that wrote the lock files is the only one there.
      DOTNET_INSTALL_DIR: ${{ github.workspace }}/../dotnet
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.401
      - run: bash .ci/run
