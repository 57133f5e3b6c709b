# shellcheck shell=sh disable=SC2154
# The slow half of ./mbi, which sets $root, $builds and $stamp and defines up_to_date.

give_up() {
  echo "mbi: $1" >&2
  if $json; then printf '{"error":"%s","exitStatus":3,"formatVersion":1}\n' "$1"; fi
  exit 3
}

# Locks descriptor 8 until every process that holds it has ended, however it ends.
lock() {
  if command -v flock >/dev/null; then
    flock -n 8 || { echo "mbi: Waiting for another build." >&2 && flock 8; }
  elif command -v perl >/dev/null; then
    perl -e 'open(my $lock, ">&=", 8) or die; flock($lock, 2) or die'
  fi
}

# Each build gets a folder of its own, so that a running command keeps its jars.
make_build() {
  command -v mvn >/dev/null || give_up "Building needs Maven and a JDK 17 or newer: mvn is not on the PATH."
  echo "mbi: Building. The first build also downloads libraries, and may take a few minutes." >&2
  previous=${build-}
  for old in "$builds"/build.*; do
    [ "$old" = "$previous" ] || rm -rf "$old"
  done
  build=$(mktemp -d "$builds/build.XXXXXX")
  chmod a+rx "$build"
  # Stamped first, so that a file saved during the build counts as newer.
  : >"$build/$stamp"
  log=$builds/build.log
  if ! (cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip=true -pl cli -am package \
    "-Dmbikit.lib=$build/lib") </dev/null >"$log" 2>&1; then
    grep -v '^[[:space:]]*at ' "$log" | head -n 30 >&2
    give_up "The build failed. Its log is target/launcher/build.log in the checkout."
  fi
  cp -R "$root/cli/src/main/dist/bin" "$build/bin"
  # The command runs without the archive too, only slower.
  archive_classes </dev/null >>"$log" 2>&1 || true
  rm -rf "$build/training"
  echo "${build##*/}" >"$builds/next"
  mv -f "$builds/next" "$builds/current"
}

# Saves the classes of typical runs in a form that Java maps instead of loading. A static
# archive, since Java 17 leaves picocli's old class files out of a dynamic one.
archive_classes() (
  mkdir "$build/training" && cd "$build/training" || exit
  unset MBI_PLUGINS
  MBI_JAVA_OPTS=-XX:DumpLoadedClassList=traffic.list \
    sh ../bin/mbi traffic solve --agents 16 --export .
  MBI_JAVA_OPTS=-XX:DumpLoadedClassList=solve.list \
    sh ../bin/mbi solve model.lp --solver builtin --time-limit 1 --json
  # With no big-M rows, each kind of coupling takes the search down a path of its own.
  for coupling in knapsack tie network; do
    awk -v coupling=$coupling -f "$root/cli/src/main/sh/training.awk" >$coupling.lp
    sh ../bin/mbi convert $coupling.lp $coupling.lp.gz --agent-pattern '^(a[0-9]+)_'
    MBI_JAVA_OPTS=-XX:DumpLoadedClassList=$coupling.list sh ../bin/mbi solve $coupling.lp.gz
  done
  MBI_JAVA_OPTS=-XX:DumpLoadedClassList=central.list \
    sh ../bin/mbi solve knapsack.lp.gz --method central --solver builtin --time-limit 1
  # Newer Javas number the classes in each list, and the numbers would clash.
  # A lambda is listed once for each place that makes it.
  awk '{ sub(/ id: [0-9]*$/, "") } ++own[FILENAME, $0] > all[$0] { all[$0]++; print }' \
    ./*.list >all.classes
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xshare:dump -XX:SharedClassListFile=all.classes \
    -XX:SharedArchiveFile=classes.jsa -cp "$build/lib/*" && mv classes.jsa ..
)

build_once() {
  json=false
  for argument in "$@"; do
    if [ "$argument" = --json ]; then json=true; fi
  done
  if ! mkdir -p "$builds" 2>/dev/null || [ ! -w "$builds" ]; then
    give_up "Cannot build, because the folder target in the checkout cannot be written."
  fi
  exec 8>"$builds/lock"
  lock
  up_to_date || make_build
  exec 8>&-
}
