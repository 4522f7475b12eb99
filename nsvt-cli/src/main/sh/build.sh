# The part of ./nsvt that only a checkout needs. It builds a copy of the sources in .nsvt/, so it
# leaves no stale class behind, and neither disturbs nor depends on a Maven run in the checkout.

# Runs a command on every file that a build reads, from the root of the checkout.
on_sources() (
  cd "$home" &&
    find pom.xml .mvn nsvt-*/pom.xml nsvt-*/src/main -type f ! -name '.*' ! -name '*~' \
      -exec "$@" {} +
)

# Sets $built to a folder whose lib/ holds the module $1 and all that it needs at run time.
build() {
  builds=$home/.nsvt
  [ -w "$home" ] || builds=$cache
  sum=$(on_sources cksum | cksum)
  built=$builds/$1-${sum%% *}-${sum##* }
  [ -d "$built/lib" ] && return
  check_java_version
  command -v mvn >/dev/null || fail "Maven was not found; install Maven 3.10 or later to build NSVt"
  mkdir -p "$builds" || fail "cannot create $builds"
  (
    work=$builds/work-$$
    trap 'rm -rf "$work"; [ "$(readlink "$builds/lock")" != $$ ] || rm -f "$builds/lock"' EXIT
    trap 'exit 130' HUP INT TERM
    take_lock
    [ -d "$built/lib" ] || compile "$1"
  ) </dev/null >&2 || exit
}

# The lock is a link to its owner's process id, so one that was left behind is recognised.
take_lock() {
  until ln -s $$ "$builds/lock" 2>/dev/null; do
    if ! owner=$(readlink "$builds/lock"); then
      # Either it was just released, or this file system has no links.
      ln -s $$ "$builds/lock" 2>/dev/null || [ ! -L "$builds/lock" ] && return
    elif [ "$owner" != $$ ] && kill -0 "$owner" 2>/dev/null; then
      sleep 1
    else
      rm -f "$builds/lock" || fail "cannot remove $builds/lock"
    fi
  done
}

compile() {
  echo "nsvt: building $1, which happens once after each change to the sources"
  rm -rf "$work"
  mkdir "$work" || fail "cannot write in $builds"
  on_sources printf '%s\n' | (cd "$home" && tar -cf - -T -) | (cd "$work" && tar -xf -) ||
    fail "cannot copy the sources to $work"
  if ! (
    cd "$work" &&
      MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" mvn -B -Dquick -Dmaven.test.skip \
        -DincludeScope=runtime -pl "$1" -am package dependency:copy-dependencies
  ) >"$builds/build.log" 2>&1; then
    { grep ERROR "$builds/build.log" || cat "$builds/build.log"; } | head -n 20
    echo "nsvt: the build failed; its log is $builds/build.log"
    exit 1
  fi
  # The two newest builds stay, for commands that are still running on them.
  ls -dt "$builds/$1"-* 2>/dev/null | tail -n +3 | while IFS= read -r old; do rm -rf "$old"; done
  mv "$work/$1"/target/*.jar "$work/$1/target/dependency" &&
    mkdir -p "$built" &&
    { [ -d "$built/lib" ] || mv "$work/$1/target/dependency" "$built/lib"; }
}
