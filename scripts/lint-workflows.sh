#!/bin/sh
# Checks the GitHub workflows with actionlint, which is installed from conda-forge or with Go if it is missing.
set -eu
tools="${TMPDIR:-/tmp}/inkfence-actionlint"
PATH="$PATH:$tools/bin"
if ! command -v actionlint >/dev/null; then
  if command -v micromamba >/dev/null; then
    micromamba create -y -q -p "$tools" -c conda-forge actionlint
  else
    GOBIN="$tools/bin" go install github.com/rhysd/actionlint/cmd/actionlint@v1.7.7
  fi
fi
actionlint .github/workflows/*.yml
