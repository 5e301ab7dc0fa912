@echo off
rem Starts Pulsebench. PULSEBENCH_JAVA_OPTS reaches the JVM; PULSEBENCH_PLUGINS names extra folders of plug-ins.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
for %%f in ("%~dp0..\plugins\org.pulsebench.launcher_*.jar") do set "LAUNCHER=%%~ff"
for %%f in ("%~dp0..\plugins\org.eclipse.osgi_*.jar") do set "EQUINOX=%%~ff"
"%JAVA%" --enable-native-access=ALL-UNNAMED -Xlog:disable %PULSEBENCH_JAVA_OPTS% -cp "%LAUNCHER%;%EQUINOX%" org.pulsebench.launcher.Launcher %*
exit /b %ERRORLEVEL%
