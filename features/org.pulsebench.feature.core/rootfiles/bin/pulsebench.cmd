@echo off
rem Starts Pulsebench. PULSEBENCH_JAVA_OPTS reaches the JVM; PULSEBENCH_PLUGINS names extra folders of plug-ins.
rem The JVM's options are those of the script "pulsebench" beside this one, which explains them.
rem There are no blocks in parentheses, since a path such as "Program Files (x86)" would end them.
setlocal EnableExtensions DisableDelayedExpansion
for %%f in ("%~dp0..\plugins") do set "PLUGINS=%%~ff"
rem Wine expands no wildcard within quotes.
pushd "%PLUGINS%"
for %%f in (org.pulsebench.launcher_*.jar) do set "LAUNCHER=%%~nxf"
for %%f in (org.eclipse.osgi_*.jar) do set "EQUINOX=%%~nxf"
popd

set "JAVA=java"
if not defined JAVA_HOME goto check
set "JAVA=%JAVA_HOME:"=%"
set "JAVA=%JAVA%\bin\java"

:check
rem A Java older than 17 does not know this option.
call "%JAVA%" --enable-native-access=ALL-UNNAMED -version <nul >nul 2>nul
if "%ERRORLEVEL%"=="0" goto options
echo Pulsebench needs Java 17 or newer, and "%JAVA%" is missing or older. Install it, or set JAVA_HOME. 1>&2
exit /b 2

:options
set "COMMON=--enable-native-access=ALL-UNNAMED -Xlog:disable -XX:-UsePerfData -XX:InlineSmallCode=1000 -XX:FreqInlineSize=50"
set "COMMON=%COMMON% -XX:Tier4InvocationThreshold=15000 -XX:Tier4CompileThreshold=40000 -XX:Tier4BackEdgeThreshold=300000"
set "COMMON=%COMMON% -XX:C1MaxInlineSize=6 -XX:MaxInlineLevel=4 -XX:LoopUnrollLimit=200"

set "COMMAND=%~1"
if "%COMMAND%"=="--debug" set "COMMAND=%~2"
if not defined COMMAND set "COMMAND=workbench"
set "YOUNG=-Xmn48m"
if "%COMMAND%"=="record" set "YOUNG=-Xmn192m"
if "%COMMAND%"=="workbench" set "YOUNG=-Xmn192m"
if "%COMMAND%"=="study" set "YOUNG=-Xmn192m"
set "QUICK=-XX:CompileCommand=quiet -XX:CompileCommand=MaxNodeLimit,java.*::*,1 -XX:CompileCommand=MaxNodeLimit,jdk.*::*,1"
if not "%COMMAND%"=="tep" if not "%COMMAND%"=="study" if not "%COMMAND%"=="stability" set "QUICK="

set "MEMORY=-XX:+UseSerialGC %YOUNG%"
if not defined PULSEBENCH_JAVA_OPTS goto run
set "GIVEN=x%PULSEBENCH_JAVA_OPTS:"=%"
if not "%GIVEN:-Xm=%"=="%GIVEN%" set "MEMORY=-XX:+UseSerialGC"
if not "%GIVEN:-XX:+Use=%"=="%GIVEN%" if not "%GIVEN:GC=%"=="%GIVEN%" set "MEMORY="

:run
rem Pulsebench prints UTF-8. The code page belongs to the console, so it is put back afterwards.
set "CODEPAGE="
for /f "tokens=2 delims=:." %%p in ('chcp') do set "CODEPAGE=%%p"
chcp 65001 <nul >nul
"%JAVA%" %COMMON% %QUICK% %MEMORY% %PULSEBENCH_JAVA_OPTS% -cp "%PLUGINS%\%LAUNCHER%;%PLUGINS%\%EQUINOX%" org.pulsebench.launcher.Launcher %*
set "RESULT=%ERRORLEVEL%"
if defined CODEPAGE chcp %CODEPAGE% <nul >nul
exit /b %RESULT%
