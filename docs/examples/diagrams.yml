name: Diagrams

on:
  pull_request:
  # Runs on the default branch fill the caches that every pull request can read.
  push:
    branches: [main]

permissions:
  contents: read
  # For the comment, change that to write, add the next line, and set "comment" below.
  # pull-requests: write

concurrency:
  group: diagrams-${{ github.ref }}
  cancel-in-progress: true

jobs:
  diagrams:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      # Put in the repository that you get inkfence from, and a tag or commit of it.
      - uses: OWNER/inkfence@main
        with:
          paths: docs
          comment: false
