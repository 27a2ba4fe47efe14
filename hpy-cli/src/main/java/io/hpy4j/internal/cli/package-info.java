/** Internal: the hpy4j command. Its flags and exit codes are public; these classes are not. */
@NullMarked
package io.hpy4j.internal.cli;

import org.jspecify.annotations.NullMarked;
