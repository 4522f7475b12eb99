@echo off
rem Starts NSVt on Windows.
rem   JAVA_HOME        the Java to use, 25 or later; by default the one on the PATH
rem   NSVT_JAVA_OPTS   more options for it, such as -Xmx8g
setlocal

set "NSVT_JAVA=java"
if defined JAVA_HOME set "NSVT_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%NSVT_JAVA%" goto start
if not defined JAVA_HOME where java >nul 2>nul && goto start
echo nsvt: Java was not found; install Java 25 or later, or point JAVA_HOME at it 1>&2
exit /b 2

:start
"%NSVT_JAVA%" "@%~dp0..\conf\jvm.options" -Xlog:disable -XX:MaxRAMPercentage=75 %NSVT_JAVA_OPTS% -cp "%~dp0..\lib\*" org.nsvt.cli.Main %*
exit /b %ERRORLEVEL%
