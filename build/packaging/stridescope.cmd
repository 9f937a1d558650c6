@echo off
rem The command line, run by the Node inside Electron.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Stridescope.exe" "%~dp0..\app.asar\out\cli.cjs" %*
