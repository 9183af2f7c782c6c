#!/usr/bin/env bash
# Installs the editors under test, unless they are there already. code-server is VS Code's workbench served to a
# browser. It takes 1.3 GB, so it is kept outside the checkout and shared between clones.
set -euo pipefail

CODE_SERVER=4.139.1
NODE=24.24.0 # code-server's own; the tests run on the Node that is on PATH

here=$(cd "$(dirname "$0")" && pwd)
target=${XDG_CACHE_HOME:-$HOME/.cache}/ll1/code-server-$CODE_SERVER-node-$NODE

packages=()
for need in chromium:chromium nvim:neovim g++:g++ fc-list:fontconfig ps:procps; do
  command -v "${need%:*}" >/dev/null || packages+=("${need#*:}")
done
[[ $(fc-list 'DejaVu Sans Mono' 2>/dev/null) ]] || packages+=(fonts-dejavu-core)
"$here/../../.ci/apt-install" "${packages[@]}"

unpack() {
  mkdir -p "$2"
  (cd "$2" && tarball=$(npm pack --silent "$1") && tar xzf "$tarball" --strip-components=1 && rm "$tarball")
}

mkdir -p "$(dirname "$target")"
exec 9>"$target.lock"
flock 9
if [[ ! -e $target/.installed ]]; then
  echo "Installing code-server $CODE_SERVER into $target"
  rm -rf "$target"
  unpack "node-linux-$(node -p process.arch)@$NODE" "$target/node"
  unpack "code-server@$CODE_SERVER" "$target/code-server"
  (
    export PATH=$target/node/bin:$PATH npm_config_nodedir=$target/node npm_config_loglevel=error
    # Install scripts would download binaries. The two native modules that are needed are compiled instead.
    cd "$target/code-server"
    npm install --ignore-scripts --omit=dev --no-audit --no-fund
    cd lib/vscode
    npm install --ignore-scripts --omit=dev --no-audit --no-fund
    npm rebuild @vscode/spdlog @vscode/native-watchdog
  )
  touch "$target/.installed"
fi
ln -sfn "$target" "$here/.editors"
