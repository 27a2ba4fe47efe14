/** Internal: benchmarks, and the inputs that tests share with them. */
@NullMarked
package io.hpy4j.internal.benchmarks;

import org.jspecify.annotations.NullMarked;
