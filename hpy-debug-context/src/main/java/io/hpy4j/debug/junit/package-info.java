/** Runs extensions in debug mode in JUnit 5 tests. */
@NullMarked
package io.hpy4j.debug.junit;

import org.jspecify.annotations.NullMarked;
