@echo off
rem Runs physiorun from this checkout, and builds it first if it is new or has changed.
setlocal
set "PHYSIORUN_HOME=%~dp0"
set "BUILDS=%PHYSIORUN_HOME%.build"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo physiorun needs a JDK, version 17 or later. Install one, or point JAVA_HOME at it. 1>&2
  exit /b 1
)

if not exist "%BUILDS%\current" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:PHYSIORUN_HOME; $built = (Get-Item .build\current).LastWriteTime; $sources = @(Get-Item pom.xml, *\pom.xml) + @(Get-Item *\src\main, protocols\library | Get-ChildItem -Recurse); if ($sources | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }"
if not errorlevel 1 goto run

:build
echo Building physiorun. The first time, this takes a minute and needs the network. 1>&2
if not exist "%BUILDS%" mkdir "%BUILDS%"
set "NAME=lib-%RANDOM%%RANDOM%"
>"%BUILDS%\next" echo %NAME%
pushd "%PHYSIORUN_HOME%"
for %%M in (protocols analysis reports runner) do if exist "%%M\target\quick" rmdir /s /q "%%M\target\quick"
call .\mvnw.cmd -B -q -Dquick -Dmaven.test.skip=true package >"%BUILDS%\log" 2>&1
set "FAILED=%ERRORLEVEL%"
popd
if not "%FAILED%"=="0" (
  echo physiorun could not be built. It needs a JDK and, the first time, the network. See "%BUILDS%\log". 1>&2
  exit /b 1
)
rem Each build has its own folder: a recording in progress keeps the jars that it started with.
move "%PHYSIORUN_HOME%runner\target\quick\lib" "%BUILDS%\%NAME%" >nul
move /y "%BUILDS%\next" "%BUILDS%\current" >nul

:run
set /p NAME=<"%BUILDS%\current"
chcp 65001 >nul
"%JAVA%" -XX:+UseSerialGC -XX:MetaspaceSize=256m -XX:-UsePerfData -XX:TieredStopAtLevel=1 -XX:C1MaxInlineSize=20 -XX:C1MaxInlineLevel=4 -XX:Tier3BackEdgeThreshold=5000 %PHYSIORUN_JAVA_OPTS% -cp "%BUILDS%\%NAME%\*" org.physiorun.runner.cli.Main %*
exit /b %ERRORLEVEL%
