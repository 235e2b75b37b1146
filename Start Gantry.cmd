@echo off
title Gantry
rem Gantry writes UTF-8.
chcp 65001 >nul
pushd "%~dp0"

rem The Windows download has Node inside.
if exist node.exe (
  .\node.exe dist\server\main.js %*
  goto ended
)

if not exist package.json (
  echo Gantry cannot run from inside the zip. Right-click the zip, choose Extract All, and start it from there.
  pause
  exit /b 1
)

where node >nul 2>nul
if errorlevel 1 (
  echo This copy of Gantry needs Node.js 20.19 or later. Install it from nodejs.org, or use the Windows download.
  pause
  exit /b 1
)

rem A clone installs and builds itself. The npm package is already built.
if exist vite.config.ts (
  call npm start -- %*
) else (
  node dist\server\main.js %*
)

:ended
if errorlevel 1 pause
