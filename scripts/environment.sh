# shellcheck shell=sh
# How Java is started. The launcher in the sources and the one in the archive both read this file.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "Error: Spinframe needs Java 17 or newer, and $java was not found. Install it, or set JAVA_HOME." >&2
  exit 1
fi

# In the plain C locale Java would garble a µ or a minus sign in an argument, and any such letter in a file name.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# The serial collector starts fastest, and a small young generation keeps the memory in use low. Arrays on 64-byte
# boundaries, and loops unrolled to one vector's length however long they are, make the kernels a third faster.
# SparkCluster repeats the options for the stack and the kernels, and JavaOptionsTest holds the two equal.
tuning="-XX:+IgnoreUnrecognizedVMOptions -XX:+UseSerialGC -XX:MaxRAMPercentage=70 -Xms192m -Xmn128m -Xss8m
  -XX:ObjectAlignmentInBytes=64 -XX:LoopUnrollLimit=200 -XX:LoopMaxUnroll=8 -XX:-UsePerfData -Xshare:auto -Xlog:disable"

# Takes the jar, the file to make and the folder of examples. Saves the classes that commands load,
# which halves their start-up. It is only an aid, so it may fail.
share_classes() {
  (
    cd "$3" || exit
    for command in "scan horror-narrowing.yaml --json" "effective post-c7.yaml --order 1" "simulate redor.yaml" \
      "simulate sidebands.yaml --spectrum --json" \
      "design --spinning 50kHz --duration 1ms --line 10kHz --method analytic"; do
      # shellcheck disable=SC2086 # the command is several words
      "$java" -Xshare:off -XX:DumpLoadedClassList="$2.$$.part" -jar "$1" $command
      sed 's/ id: [0-9]*$//' "$2.$$.part" >>"$2.$$.list"
    done
    awk '!seen[$0]++' "$2.$$.list" >"$2.$$.part"
    # shellcheck disable=SC2086 # the options are several words
    "$java" $tuning -Xshare:dump -XX:SharedClassListFile="$2.$$.part" -XX:SharedArchiveFile="$2.$$" -cp "$1" &&
      mv -f "$2.$$" "$2"
    rm -f "$2.$$.list" "$2.$$.part"
  ) >/dev/null 2>&1 || true
}

# Takes the jar, the saved classes and the command's arguments, and becomes Java.
launch() {
  jar=$1
  classes=$2
  shift 2
  set -- -jar "$jar" "$@"
  [ ! -f "$classes" ] || set -- -XX:SharedArchiveFile="$classes" "$@"
  [ ! -t 2 ] || set -- -Dspinframe.terminal=true "$@"
  # shellcheck disable=SC2086 # the options are several words
  exec "$java" $tuning ${SPINFRAME_JAVA_OPTIONS:-} "$@"
}
