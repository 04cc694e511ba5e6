@echo off
rem Starts the abubu command from the jars in ..\lib. JAVA_HOME chooses the Java, and JAVA_OPTS adds options for it.
rem There are no blocks in parentheses, which a path such as "Program Files (x86)" would close.
setlocal EnableExtensions DisableDelayedExpansion

set "ABUBU_JAVA="
if defined JAVA_HOME goto home
for %%j in (java.exe) do set "ABUBU_JAVA=%%~$PATH:j"
goto check
:home
set "ABUBU_JAVA=%JAVA_HOME:"=%\bin\java.exe"
:check
if not defined ABUBU_JAVA goto missing
if exist "%ABUBU_JAVA%" goto start
:missing
echo abubu: needs Java 17 or later, on the PATH or in JAVA_HOME 1>&2
exit /b 1

:start
set "ABUBU_OPTIONS=--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow -XX:+UseSerialGC -XX:-UsePerfData -Xms16m"
rem With the second option, Java 22 to 24 has a console only where there is one.
set "ABUBU_OPTIONS=%ABUBU_OPTIONS% -Dabubu.terminal=console -Djdk.console=java.base"
rem Lets the CPU back end load the vector module when it needs it.
set "ABUBU_OPTIONS=%ABUBU_OPTIONS% --add-exports=java.base/jdk.internal.module=ALL-UNNAMED"
"%ABUBU_JAVA%" %ABUBU_OPTIONS% %JAVA_OPTS% -cp "%~dp0..\lib\*" org.abubu.cli.internal.Main %*
exit /b %ERRORLEVEL%
