@echo off
rem Starts Ken from the distribution that this script is in.
setlocal
set "KEN_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "KEN_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%KEN_JAVA_HOME%\bin\java.exe" set "KEN_JAVA=%KEN_JAVA_HOME%\bin\java.exe"

rem Java knows this option from release 17 on.
"%KEN_JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 (
  echo ken: needs Java 17 or later; install it, or set JAVA_HOME 1>&2
  exit /b 2
)

rem Java refuses two collectors, so one that the user names takes the place of Ken's.
set "KEN_GC=-XX:+UseSerialGC"
set | findstr /i /b "JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= JAVA_OPTS= KEN_JAVA_OPTS=" | findstr /r /c:"XX:+Use.*GC" >nul
if not errorlevel 1 set "KEN_GC="

"%KEN_JAVA%" %KEN_GC% --enable-native-access=ALL-UNNAMED -Dfile.encoding=UTF-8 %JAVA_OPTS% %KEN_JAVA_OPTS% -cp "%~dp0..\lib\ken.jar" ken.internal.cli.Main %*
exit /b %ERRORLEVEL%
