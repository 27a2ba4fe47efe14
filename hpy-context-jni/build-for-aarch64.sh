#!/bin/sh
# Cross-compiles the native library for Linux aarch64, and puts it among the classes.
# Usage: build-for-aarch64.sh BUILD_DIRECTORY HEADERS_DIRECTORY JAVA_HOME CLASS_PATH
set -eu
build=$1 headers=$2 java_home=$3 class_path=$4
work=$build/aarch64

rm -rf "$work"
cp -r "$build/native" "$work"
SANITIZERS='' CROSS_COMPILE=aarch64-linux-gnu- sh compile-c.sh "$work" "$headers" "$java_home"
"$java_home/bin/java" -XX:TieredStopAtLevel=1 -cp "$class_path" org.bytedeco.javacpp.tools.Builder \
    -properties linux-arm64 -Dplatform.compiler=aarch64-linux-gnu-g++ \
    -classpath "$build/classes" -d "$work" -Dplatform.includepath="$headers" \
    -Xcompiler "$work/context.o" -Xcompiler "@$work/link-options" -Xcompiler -Wl,--no-undefined \
    -Xcompiler "--include=$PWD/src/main/c/old_glibc.h" \
    io.hpy4j.internal.jni.Abi >"$work/build.log" 2>&1 || {
    cat "$work/build.log" >&2
    exit 1
}
install -D "$work/libjnihpy4j.so" "$build/classes/io/hpy4j/internal/jni/linux-arm64/libjnihpy4j.so"
