#!/bin/sh
# Builds each folder of C or C++ here into the extension of that name, unless it is up to date.
# Usage: build.sh OUTPUT_DIRECTORY HPY4J_COMMAND...
set -eu
output=$1
shift
mkdir -p "$output"
export CFLAGS="-Wall -Wextra -Werror ${CFLAGS:-}"
builds=
for folder in */; do
    name=${folder%/}
    library=$output/$name.hpy0.so
    sources=$(find "$name" -maxdepth 1 \( -name '*.c' -o -name '*.cpp' \) | sort)
    [ -n "$sources" ] || continue
    if [ ! -e "$library" ] ||
        [ -n "$(find "$name" ../hpy-api-headers/src/main ../hpy-cli/src/main -newer "$library")" ]; then
        # shellcheck disable=SC2086 # The names of these sources hold no spaces.
        "$@" build $sources -o "$library" &
        builds="$builds $!"
    fi
done
status=0
for build in $builds; do
    wait "$build" || status=$?
done
exit "$status"
