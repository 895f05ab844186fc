name: eojeol
description: Check Korean spelling and spacing, and annotate the lines with findings
branding:
  icon: check-circle
  color: blue

inputs:
  paths:
    description: The files and folders to check, one on each line
    default: .
  since:
    description: Report only the lines changed since this git revision. Check out with fetch-depth 0.
    default: ""
  arguments:
    description: More arguments for eojeol check, one on each line
    default: ""

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: "3.13"
        update-environment: false

    # hashFiles sees only the repository that is being checked.
    - id: sources
      name: Identify this version of eojeol
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        hash=$(find action.yml dictionaries engine server hatch_build.py pyproject.toml -type f |
          sort | git hash-object --stdin-paths | git hash-object --stdin)
        echo "hash=$hash" >>"$GITHUB_OUTPUT"
        # A compiled wheel fits only the system that built it, and a container has a system of its own.
        system=$({ cat /etc/os-release || sw_vers || uname -s; } 2>/dev/null | git hash-object --stdin)
        echo "system=$system" >>"$GITHUB_OUTPUT"

    - id: cache
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/eojeol-wheel
        key: eojeol-${{ runner.os }}-${{ runner.arch }}-${{ steps.sources.outputs.system }}-${{ steps.sources.outputs.hash }}

    - name: Install eojeol
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        # With update-environment off, nothing tells Python where its library is in a container.
        export LD_LIBRARY_PATH="${PYTHON%/*}/../lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        cd "$RUNNER_TEMP"
        [ -d eojeol-wheel ] || "$PYTHON" -m pip wheel --quiet --no-deps --wheel-dir eojeol-wheel "$GITHUB_ACTION_PATH"
        "$PYTHON" -m venv eojeol-venv
        PATH="$PWD/eojeol-venv/bin:$PWD/eojeol-venv/Scripts:$PATH"
        python -m pip install --quiet eojeol-wheel/*.whl

    # Now, since a cache is otherwise saved only by a job that finds nothing.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/eojeol-wheel
        key: ${{ steps.cache.outputs.cache-primary-key }}

    - name: Check
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        PATHS: ${{ inputs.paths }}
        SINCE: ${{ inputs.since }}
        ARGUMENTS: ${{ inputs.arguments }}
      run: |
        export LD_LIBRARY_PATH="${PYTHON%/*}/../lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        command=(eojeol check --format github)
        [ -z "$SINCE" ] || command+=("--since=$SINCE")
        while IFS= read -r line; do
          [ -z "$line" ] || command+=("$line")
        done <<<"$ARGUMENTS"$'\n--\n'"$PATHS"
        venv=$(cd "$RUNNER_TEMP/eojeol-venv" && pwd)
        PATH="$venv/bin:$venv/Scripts:$PATH" "${command[@]}"
