/** Internal: the grammar of Python's numbers in text, and its limit on the digits of an int. */
@NullMarked
package io.hpy4j.internal.numbers;

import org.jspecify.annotations.NullMarked;
