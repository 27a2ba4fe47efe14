/** Finds the bugs of extensions that run in debug mode, and profiles those in trace mode. */
@NullMarked
package io.hpy4j.debug;

import org.jspecify.annotations.NullMarked;
