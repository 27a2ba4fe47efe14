#!/bin/sh
# Compiles the hand-written and generated C into one object, which JavaCPP links into its library.
# It also writes the options for that link.
# Usage: compile-c.sh NATIVE_DIRECTORY HEADERS_DIRECTORY JAVA_HOME, with absolute paths
set -eu
native=$1 headers=$2 java_home=$3
compiler=${CROSS_COMPILE:-}gcc
# Every call reads a thread-local. Descriptors make that quick, and are the default on aarch64. The
# initial-exec model is quicker still, but its reserve ends after some 35 class loaders.
case $("$compiler" -dumpmachine) in
x86_64-*) thread_locals=-mtls-dialect=gnu2 ;;
*) thread_locals= ;;
esac

# JavaCPP's glue is off the hot path, so it is not optimized, and it needs no C++ library. The
# signal handler may outlive its class loader, so the library is never unloaded.
printf '%s\n' -O0 -fno-exceptions -fno-threadsafe-statics -Wl,-z,nodelete >"$native/link-options"
# Before glibc 2.34, dlopen and threads had libraries of their own.
if "$compiler" -dM -E -include features.h - </dev/null | grep -q '__GLIBC__'; then
    printf '%s\n' -Wl,--no-as-needed -l:libdl.so.2 -l:libpthread.so.0 >>"$native/link-options"
fi
echo -Wl,--as-needed >>"$native/link-options"

objects=$native/objects
rm -rf "$objects"
mkdir "$objects"
source=$PWD/src/main/c
cd "$objects"
printf '%s\0' "$native"/*.c "$source"/*.c | xargs -0 -n 4 -P "$(nproc)" \
    "$compiler" -c -std=c11 -D_GNU_SOURCE -O2 -g -fno-plt -fPIC -fvisibility=hidden \
    -Wall -Wextra -Werror $thread_locals -include "$source/old_glibc.h" \
    ${SANITIZERS:+"-fsanitize=$SANITIZERS" -fsanitize-recover=all} \
    -I"$source" -I"$native" -I"$headers" -I"$java_home/include" -I"$java_home/include/linux"
exec "$compiler" -r -nostdlib -o "$native/context.o" ./*.o
