@echo off
rem Starts tvs. TVS_JAVA_OPTS is passed to the JVM; jars in plugins\ and on TVS_CLASSPATH are added.
setlocal
set "TVS_HOME=%~dp0.."
set "TVS_JAVA=java"
if defined JAVA_HOME set "TVS_JAVA=%JAVA_HOME%\bin\java"
set "TVS_JARS=%TVS_HOME%\lib\*;%TVS_HOME%\plugins\*"
if defined TVS_CLASSPATH set "TVS_JARS=%TVS_JARS%;%TVS_CLASSPATH%"
"%TVS_JAVA%" "@%TVS_HOME%\bin\jvm.options" -XX:MaxRAMPercentage=60 %TVS_JAVA_OPTS% -cp "%TVS_JARS%" io.tvs.cli.Main %*
if %ERRORLEVEL% equ 9009 echo tvs: Java 17 or later is needed; install it, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%
