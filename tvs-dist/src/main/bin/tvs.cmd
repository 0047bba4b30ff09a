@echo off
rem Starts tvs. TVS_JAVA_OPTS is passed to the JVM; jars in plugins\ and on TVS_CLASSPATH are added.
setlocal
set "TVS_HOME=%~dp0.."
set "TVS_JAVA=java"
if defined JAVA_HOME set "TVS_JAVA=%JAVA_HOME%\bin\java"

rem Java 8 calls itself 1.8, and so counts as 1. A missing Java leaves 0.
set "TVS_VERSION=0"
for /f "tokens=3" %%v in ('call "%TVS_JAVA%" -version 2^>^&1 ^| findstr /c:" version "') do (
  for /f "delims=.-+" %%m in ("%%~v") do set "TVS_VERSION=%%m"
)
if %TVS_VERSION% lss 17 (
  echo tvs: Java 17 or later is needed; install it, or set JAVA_HOME 1>&2
  exit /b 1
)

rem Later JDKs warn when the native backend uses sun.misc.Unsafe, unless it is allowed to.
set "TVS_FLAGS=-Dtvs.terminal=console -Dsun.misc.unsafe.memory.access=allow"

rem The user's own collector and heap share win. The JVM says whether it was left to choose them.
"%TVS_JAVA%" %TVS_JAVA_OPTS% -XX:+PrintFlagsFinal -version 2>nul | findstr /r /c:" Use[A-Za-z0-9]*GC .*= true .*{ergonomic}" >nul && set "TVS_FLAGS=%TVS_FLAGS% -XX:+UseParallelGC"
"%TVS_JAVA%" %TVS_JAVA_OPTS% -XX:+PrintFlagsFinal -version 2>nul | findstr /r /c:" MaxRAMPercentage .*{default}" >nul && set "TVS_FLAGS=%TVS_FLAGS% -XX:MaxRAMPercentage=60"

set TVS_TUNING="@%TVS_HOME%\bin\jvm.options"
"%TVS_JAVA%" %TVS_TUNING% -version >nul 2>&1 || (
  echo tvs: this Java refuses the flags in bin\jvm.options, so this run is slower 1>&2
  set "TVS_TUNING="
)

set "TVS_JARS=%TVS_HOME%\lib\*;%TVS_HOME%\plugins\*"
if defined TVS_CLASSPATH set "TVS_JARS=%TVS_JARS%;%TVS_CLASSPATH%"
"%TVS_JAVA%" %TVS_TUNING% %TVS_FLAGS% %TVS_JAVA_OPTS% -cp "%TVS_JARS%" io.tvs.cli.Main %*
exit /b %ERRORLEVEL%
