@echo off
rem Runs the mbi command from the jars in ..\lib. MBI_JAVA_OPTS holds options for Java.
setlocal

set "MBI_HOME=%~dp0.."
set "MBI_JAVA=java.exe"
if defined JAVA_HOME set "MBI_JAVA=%JAVA_HOME%\bin\java.exe"
if not defined MBI_PLUGINS if exist "%MBI_HOME%\plugins\" set "MBI_PLUGINS=%MBI_HOME%\plugins"

if defined JAVA_HOME if exist "%MBI_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo mbi: Cannot find Java. Install Java 17 or newer, or set JAVA_HOME. 1>&2
exit /b 3

:run
"%MBI_JAVA%" -XX:-UsePerfData --enable-native-access=ALL-UNNAMED %MBI_JAVA_OPTS% -cp "%MBI_HOME%\lib\*" io.mbikit.cli.Main %*
exit /b %ERRORLEVEL%
