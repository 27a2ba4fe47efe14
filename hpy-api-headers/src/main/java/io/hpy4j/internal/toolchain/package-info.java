/** Internal: compiles extensions, for the command and for the Maven plugin. */
@NullMarked
package io.hpy4j.internal.toolchain;

import org.jspecify.annotations.NullMarked;
