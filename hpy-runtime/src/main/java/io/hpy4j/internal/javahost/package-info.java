/**
 * Internal: CPython 3.11's object model on plain Java values.
 *
 * <p>Every object has a {@code TypeObject}, whose slots the protocol classes ({@code Calls}, {@code
 * Operators}, {@code Comparisons}, {@code Containers}, {@code Iteration}, {@code Conversions},
 * {@code AttributeAccess}) dispatch on as CPython does. A {@code define} method gives one built-in
 * type its slots and methods. Built-in types are immutable and shared by all runtimes; only {@code
 * JavaHost} and its modules belong to one.
 */
@NullMarked
package io.hpy4j.internal.javahost;

import org.jspecify.annotations.NullMarked;
