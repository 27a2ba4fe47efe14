/** Internal: reads the ABI manifest and generates the headers, tables and glue from it. */
@NullMarked
package io.hpy4j.internal.manifest;

import org.jspecify.annotations.NullMarked;
