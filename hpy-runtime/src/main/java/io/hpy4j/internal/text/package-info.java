/** Internal: code-point indexing and escapes on Java strings, for every host. */
@NullMarked
package io.hpy4j.internal.text;

import org.jspecify.annotations.NullMarked;
