/** Internal: CPython's hash formulas on plain values, and a keyed hash that resists collisions. */
@NullMarked
package io.hpy4j.internal.hashing;

import org.jspecify.annotations.NullMarked;
