/**
 * Internal: the API functions, one class for each family of the manifest. A method has the name of
 * its function, which the manifest documents, and runs under the lock.
 */
@NullMarked
package io.hpy4j.internal.api;

import org.jspecify.annotations.NullMarked;
