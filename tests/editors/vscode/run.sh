#!/usr/bin/env bash
# Runs the stories where only the loopback network exists, so that VS Code and Chromium reach nothing else.
set -euo pipefail

cd "$(dirname "$0")/../../.."
stories=(node --test --test-reporter=spec "--test-name-pattern=${STORY:-.}"
    tests/editors/vscode/stories.test.mjs)
isolated=(unshare --net)
[[ $EUID == 0 ]] || isolated+=(--map-root-user)

if ! "${isolated[@]}" true; then
    echo "The VS Code test needs a network namespace of its own, and unshare could not make one." >&2
    exit 1
fi
exec "${isolated[@]}" sh -c 'ip link set lo up && exec "$@"' - "${stories[@]}"
