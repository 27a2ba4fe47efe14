/**
 * Internal: writes numbers and strings as Python does, and reads its three formatting languages:
 * format specifications, the templates of {@code str.format}, and those of the {@code %} operator.
 * The caller turns Python's objects into plain numbers and strings.
 */
@NullMarked
package io.hpy4j.internal.format;

import org.jspecify.annotations.NullMarked;
