name: inkfence
description: Checks the diagrams of a pull request, and shows which ones changed.
branding:
  icon: git-pull-request
  color: blue

inputs:
  paths:
    description: Files, folders, globs and `!` exclusions, one on each line. The default is the whole project.
  working-directory:
    description: The project's folder, where inkfence.config.json is.
    default: .
  base:
    description: The branch, tag or commit to compare with. The default comes from the event.
  strict:
    description: Whether to use the strict lint preset.
    default: 'false'
  max-warnings:
    description: Fail when there are more warnings than this.
  export-out:
    description: The folder of `inkfence export`. When it is set, a picture that is out of date fails the run.
  export-paths:
    description: The pages that are exported, one on each line.
    default: README.md
  export-format:
    description: The export's format (svg, png or gif), if its command names one.
  comment:
    description: Whether to keep a comment with pictures on the pull request. It needs write permission.
    default: 'false'
  pictures-branch:
    description: The orphan branch that holds the comment's pictures.
    default: inkfence-pictures
  name:
    description: Names the report, and tells apart the comments of several uses in one workflow.
    default: diagrams
  token:
    description: The token for the comment, and for fetching the base.
    default: ${{ github.token }}

outputs:
  diagrams:
    description: How many diagrams were checked.
    value: ${{ steps.run.outputs.diagrams }}
  errors:
    description: How many errors were found.
    value: ${{ steps.run.outputs.errors }}
  warnings:
    description: How many warnings were found.
    value: ${{ steps.run.outputs.warnings }}
  added:
    description: How many diagrams were added.
    value: ${{ steps.run.outputs.added }}
  changed:
    description: How many diagrams were changed.
    value: ${{ steps.run.outputs.changed }}
  removed:
    description: How many diagrams were removed.
    value: ${{ steps.run.outputs.removed }}
  moved:
    description: How many diagrams moved to another file, and are otherwise the same.
    value: ${{ steps.run.outputs.moved }}
  report:
    description: The path of the HTML report. It is empty when no diagram changed or moved.
    value: ${{ steps.run.outputs.report }}

runs:
  using: composite
  steps:
    # A git ref has no dist/, so the action builds itself, once for each version of its source.
    - name: Name the build
      id: build
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        key=$(find package-lock.json tsconfig.json rolldown.config.js plugins scripts src -type f -print0 | sort -z | xargs -0 cat | git hash-object --stdin)
        echo "key=$key" >> "$GITHUB_OUTPUT"
        echo "folder=$(node -p 'process.cwd()')" >> "$GITHUB_OUTPUT"

    - name: Restore the build
      id: built
      uses: actions/cache/restore@v5
      with:
        key: inkfence-build-${{ runner.os }}-${{ runner.arch }}-${{ steps.build.outputs.key }}
        path: |
          ${{ steps.build.outputs.folder }}/dist
          ${{ steps.build.outputs.folder }}/node_modules

    # The optional peers D2 and PlantUML are among the devDependencies, so the project need not install them.
    - name: Build
      if: steps.built.outputs.cache-hit != 'true'
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        npm ci --include=dev --ignore-scripts --no-audit --no-fund
        npm run build

    - name: Keep the build
      if: steps.built.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        key: ${{ steps.built.outputs.cache-primary-key }}
        path: |
          ${{ steps.build.outputs.folder }}/dist
          ${{ steps.build.outputs.folder }}/node_modules

    - name: Restore drawn diagrams
      id: drawn
      uses: actions/cache/restore@v5
      with:
        key: inkfence-drawn-${{ steps.build.outputs.key }}-${{ inputs.name }}-${{ github.sha }}
        restore-keys: inkfence-drawn-${{ steps.build.outputs.key }}-${{ inputs.name }}-
        path: ${{ runner.temp }}/inkfence-cache

    - name: Check and compare
      id: run
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_STRICT: ${{ inputs.strict }}
        INPUT_MAX_WARNINGS: ${{ inputs.max-warnings }}
        INPUT_EXPORT_OUT: ${{ inputs.export-out }}
        INPUT_EXPORT_PATHS: ${{ inputs.export-paths }}
        INPUT_EXPORT_FORMAT: ${{ inputs.export-format }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_PICTURES_BRANCH: ${{ inputs.pictures-branch }}
        INPUT_NAME: ${{ inputs.name }}
        INPUT_TOKEN: ${{ inputs.token }}
      run: node "$GITHUB_ACTION_PATH/dist/src/action/main.js"

    # Also after a broken diagram has failed the step above.
    - name: Upload the report
      if: ${{ !cancelled() && steps.run.outputs.report != '' }}
      uses: actions/upload-artifact@v7
      with:
        path: ${{ steps.run.outputs.report }}
        archive: false
        # The artifact takes the file's name, but it is this one that gets overwritten.
        name: ${{ inputs.name }}.html
        overwrite: true

    - name: Keep drawn diagrams
      if: ${{ !cancelled() && steps.run.outputs.diagrams > 0 && steps.drawn.outputs.cache-hit != 'true' }}
      uses: actions/cache/save@v5
      with:
        key: ${{ steps.drawn.outputs.cache-primary-key }}
        path: ${{ runner.temp }}/inkfence-cache
