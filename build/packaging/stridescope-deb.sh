#!/bin/sh
exec /opt/Stridescope/stridescope "$@"
