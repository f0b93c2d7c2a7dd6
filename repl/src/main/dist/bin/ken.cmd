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

"%KEN_JAVA%" -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED -Dfile.encoding=UTF-8 %JAVA_OPTS% %KEN_JAVA_OPTS% -cp "%~dp0..\lib\ken.jar" ken.internal.cli.Main %*
exit /b %ERRORLEVEL%
