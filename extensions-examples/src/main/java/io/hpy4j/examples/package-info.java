/** Java programs that use the example extensions. */
@NullMarked
package io.hpy4j.examples;

import org.jspecify.annotations.NullMarked;
