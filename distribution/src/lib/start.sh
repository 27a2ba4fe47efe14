# shellcheck shell=sh disable=SC2154
# What the launchers of the checkout and of the archive share. Each sets these, and calls start:
#   launcher, root   the script, and the folder that holds everything
#   jar              the program
#   version_file     a file that changes whenever the program does
#   examples         the folder of the built examples
#   headers          the folder of include/ and helpers/
#   cache            a folder for files that make the JVM start sooner

fail() {
    printf 'hpy4j: %s\n' "$1" >&2
    exit 2
}

case $root in
*:*) fail "Java cannot run from a path that holds a colon; move $root" ;;
esac

# Without this variable, Java would look for programs in the current folder.
export PATH

# In an ASCII locale, Java cannot name a file or take an argument that has any other character.
if [ "$(locale charmap 2>/dev/null)" = ANSI_X3.4-1968 ]; then
    export LC_ALL=C.UTF-8
fi

# The JVM runs what is in the cache, so a folder that others can enter is not used.
has_private_cache() {
    [ -d "$cache" ] || (umask 077 && mkdir -p "$cache") 2>/dev/null || return 1
    # shellcheck disable=SC3067 # Every sh of Linux has -O.
    [ -O "$cache" ] && [ "$(stat -Lc %a "$cache")" = 700 ]
}

# Archives the classes that a short run needs, so that the JVM maps them and need not load them.
make_archive() {
    umask 077
    trap 'rm -f "$archive.$$" "$archive.$$.classes"' EXIT
    rm -f "$archive"
    if [ "$program" = call ]; then
        set -- call "$examples/hello.hpy0.so" greet '"JVM"'
    else
        set -- -c 'import os, hello; hello.greet("JVM")'
    fi
    (run_java -Xshare:off -XX:DumpLoadedClassList="$archive.$$.classes" -jar "$jar" "$@") &&
        "$java" -Xshare:dump -XX:SharedClassListFile="$archive.$$.classes" \
            -XX:SharedArchiveFile="$archive.$$" -cp "$jar" &&
        mv -f "$archive.$$" "$archive"
    # Written after a failure too, so that each run does not try again.
    echo "$version" >"$archive.version"
}

start_with_archive() {
    has_private_cache || return 0
    places=$(printf '%s\n' "$(readlink -f "$java")" "$jar" | cksum)
    archive=$cache/$program-${places%% *}.jsa
    version=$(stat -Lc %.9Z "$java" "$version_file")
    if [ "$version" != "$(cat "$archive.version" 2>/dev/null)" ]; then
        (make_archive) </dev/null >/dev/null 2>&1 || true
    fi
    [ ! -e "$archive" ] || run_java -XX:SharedArchiveFile="$archive" -XX:-UsePerfData -jar "$jar" "$@"
}

# The JVM ignores an archive that does not suit it. The interpreters use sun.misc.Unsafe, of which
# Java 24 and later would warn.
run_java() {
    exec "$java" -Xshare:auto '-Xlog:cds*=off' -Dsun.misc.unsafe.memory.access=allow \
        -Dhpy4j.ownsProcess=true \
        -Dhpy4j.examples="$examples" -Dhpy4j.headers="$headers" -Dhpy4j.launcher="$launcher" "$@"
}

start() {
    java=${JAVA_HOME:+$JAVA_HOME/bin/}java
    command -v "$java" >/dev/null || fail "cannot find $java; install Java 17 or later, or set JAVA_HOME"
    java=$(command -v "$java")
    case "${jar##*/} ${1:-}" in
    "hpy4j.jar call") program=call && start_with_archive "$@" ;;
    hpy4j-graalpy.jar*) program=python && start_with_archive "$@" ;;
    esac
    run_java -jar "$jar" "$@"
}
