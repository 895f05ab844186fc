#!/usr/bin/env bash
# Installs Chromium, and into the folder $1 VS Code for the browser (code-server) and Playwright,
# for the Node.js on PATH. That takes a few minutes, so a folder that this same script has filled is kept.
set -euo pipefail

install_system_packages() {
    local packages=(chromium fonts-nanum g++ iproute2 libkrb5-dev pkg-config) as_root=()
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt-get here, so see to it that the likes of these are installed: ${packages[*]}" >&2
    elif ! dpkg --status "${packages[@]}" >/dev/null 2>&1; then
        [[ $EUID == 0 ]] || as_root=(sudo)
        "${as_root[@]}" apt-get update -qq
        "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${packages[@]}"
    fi
}

if [[ $(uname -s) != Linux ]]; then
    echo "The VS Code test runs on Linux only." >&2
    exit 1
fi
install_system_packages
target=$1
recipe="$(sha256sum <"$0") $(node --version)"
if [[ -f $target/recipe && $(<"$target/recipe") == "$recipe" ]]; then
    exit 0
fi

mkdir -p "$target"
cd "$target"
rm -rf recipe node_modules package-lock.json
echo '{"private": true}' >package.json
export npm_config_audit=false npm_config_fund=false npm_config_loglevel=error
# Native modules compile against the headers that came with Node.js, which node-gyp would otherwise download.
npm_config_nodedir=$(node --print 'path.resolve(process.execPath, "../..")')
# conda-forge keeps libuv's headers beside those of Node.js, not among them.
export npm_config_nodedir CPLUS_INCLUDE_PATH=$npm_config_nodedir/include

# The install scripts would download binaries; only two native modules are needed, and they compile here.
npm install --ignore-scripts code-server@4.139.1 playwright-core@1.64.1
(
    cd node_modules/code-server/lib/vscode
    npm install --omit=dev --ignore-scripts
    ln -s node_modules node_modules.asar
    npm rebuild @vscode/spdlog @vscode/native-watchdog
    rm -rf extensions/copilot extensions/microsoft-authentication
)
echo "$recipe" >recipe
