/** Internal: structs and capsules under the JVM's collector. */
@NullMarked
package io.hpy4j.internal.lifetime;

import org.jspecify.annotations.NullMarked;
