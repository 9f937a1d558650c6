#!/bin/sh
# The command line, run by the Node inside Electron. This file may be reached through a link.
here=$(dirname "$(readlink -f "$0")")
ELECTRON_RUN_AS_NODE=1 exec "$here/stridescope-window" "$here/resources/app.asar/out/cli.cjs" "$@"
