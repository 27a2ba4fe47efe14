/** Internal: turns what the checks saw into findings with source lines. */
@NullMarked
package io.hpy4j.internal.report;

import org.jspecify.annotations.NullMarked;
