package io.hpy4j.internal.host;

import io.hpy4j.internal.jni.Slot;
import java.util.List;
import java.util.Map;

/**
 * A type that an extension asks for, in the host's objects.
 *
 * <p>A slot's function takes the slot's first C argument as {@code self} and the others as its
 * arguments. So for a binary number slot {@code self} is the left operand, whichever side the
 * instance is on, and for {@code tp_new} it is the type. Indices, counts, the comparison's code,
 * lengths and hashes are host ints; truths are host bools; statuses are None. The host adds the
 * length to a negative index of {@code sq_item} and {@code sq_ass_item}. An assignment slot deletes
 * when it gets no value. {@code tp_descr_get} takes the instance and the owner, each {@link
 * Host#ABSENT} if there is none.
 *
 * @param name dotted, if it has a module
 * @param bases may be empty; the host refuses a list that CPython would
 * @param metatype {@link Host#ABSENT} to derive it from the bases alone; an instance of it is made
 *     without calling it
 * @param slots without those that the runtime calls itself: buffers, traversal, and the end of life
 */
public record TypeDefinition(
    String name,
    Docstring docstring,
    List<Object> bases,
    Object metatype,
    boolean subclassable,
    Map<Slot, HostFunction> slots,
    List<MethodDefinition> methods,
    List<PropertyDefinition> properties,
    TypeData data) {}
