# shellcheck shell=bash
# Sourced by the launchers. Sets $java, or ends the script if there is none.

if ! java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java"); then
  echo "tvs: Java 17 or later is needed; install it, or set JAVA_HOME" >&2
  exit 1
fi

# Starts a JVM, so a launcher calls it only when it meets that JVM for the first time.
require_java_17() {
  if [[ $("$java" -version 2>&1) =~ version\ \"((1\.)?([0-9]+)[^\"]*) ]] && ((BASH_REMATCH[3] < 17)); then
    echo "tvs: Java 17 or later is needed, but $java is ${BASH_REMATCH[1]}; install a newer one, or set JAVA_HOME" >&2
    exit 1
  fi
}
