#!/bin/sh
# Compiles the hand-written and generated C into one object, which JavaCPP links into its library.
# Usage: compile-c.sh NATIVE_DIRECTORY HEADERS_DIRECTORY JAVA_HOME
set -eu
native=$1 headers=$2 java_home=$3
compiler=${CROSS_COMPILE:-}gcc
# Every call reads a thread-local. Descriptors make that quick, and are the default on aarch64. The
# initial-exec model is quicker still, but its reserve ends after some 35 class loaders.
case $("$compiler" -dumpmachine) in
x86_64-*) thread_locals=-mtls-dialect=gnu2 ;;
*) thread_locals= ;;
esac
exec "$compiler" -std=c11 -D_GNU_SOURCE -O2 -g -fno-plt -fPIC -fvisibility=hidden \
    -Wall -Wextra -Werror $thread_locals -include src/main/c/old_glibc.h \
    ${SANITIZERS:+"-fsanitize=$SANITIZERS" -fsanitize-recover=all} \
    -Isrc/main/c -I"$native" -I"$headers" -I"$java_home/include" -I"$java_home/include/linux" \
    -r -nostdlib -o "$native/context.o" src/main/c/*.c "$native"/*.c
