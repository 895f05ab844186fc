#!/bin/sh
# A double click on this opens eojeol's page. Closing its window stops the server.
eojeol="$(cd "$(dirname "$0")" && pwd)/eojeol"

if [ ! -t 0 ]; then
    # A Linux file manager gives a program no window, and then nothing could stop the server.
    if [ $# = 0 ]; then
        for terminal in xdg-terminal-exec "x-terminal-emulator -e" "gnome-terminal --" "konsole -e" "xterm -e"; do
            # shellcheck disable=SC2086
            command -v "${terminal%% *}" >/dev/null && exec $terminal "$0"
        done
    fi
    exec "$eojeol" serve "$@"
fi

"$eojeol" serve "$@" || {
    echo "Enter 키를 누르면 닫습니다. Press Enter to close."
    read -r _
}
