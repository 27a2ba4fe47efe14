/** Internal: the goals of the Maven plugin. */
@NullMarked
package io.hpy4j.internal.maven;

import org.jspecify.annotations.NullMarked;
