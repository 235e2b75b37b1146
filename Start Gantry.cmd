@echo off
title Gantry
rem Gantry writes UTF-8.
chcp 65001 >nul
cd /d "%~dp0"

where node >nul 2>nul
if errorlevel 1 (
  echo Gantry needs Node.js 20.19 or later. Install it from nodejs.org, then start this again.
  pause
  exit /b 1
)

rem A clone installs and builds itself. The package is built, and may only lack its libraries.
if exist vite.config.ts (
  call npm start -- %*
) else (
  if not exist node_modules if not exist ..\socket.io call npm install --omit=dev --ignore-scripts
  node dist\server\main.js %*
)
if errorlevel 1 pause
