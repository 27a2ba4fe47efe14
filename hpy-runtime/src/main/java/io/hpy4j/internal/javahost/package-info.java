/**
 * Internal: CPython 3.11's object model on plain Java values.
 *
 * <p>Every object has a {@code TypeObject}, whose slots the protocol classes dispatch on as CPython
 * does. Built-in types are immutable and shared by all runtimes; only {@code JavaHost} and its
 * modules belong to one. Algorithms that need no objects are in the packages {@code text}, {@code
 * format}, {@code numbers} and {@code hashing} beside this one.
 *
 * <h2>The groups of classes</h2>
 *
 * <ul>
 *   <li><b>The host</b> is what the runtime calls. {@code JavaHost} makes and reads values, {@code
 *       ObjectProtocols} operates on them, and {@code JavaAccess} and {@code NumberForms} serve the
 *       fast table.
 *   <li><b>Objects and types</b> are the model itself. {@code Values} tells the type of any Java
 *       value, and {@code Types} lists the built-in ones. An object that is no plain Java value is
 *       an {@code Instance}, or a {@code Derived} if its type extends a built-in value. {@code
 *       Attributes} is its dict, and {@code Allocation} makes it. {@code ObjectType} and {@code
 *       TypeType} define the two root types, and {@code Singleton} is NotImplemented and Ellipsis.
 *   <li><b>The makers of types</b> fill in a {@code TypeObject}. {@code TypeBuilder} does so for a
 *       built-in type, and {@code TypeFactory} for that of an extension, with {@code Ancestry} and
 *       {@code SlotInheritance}. {@code DunderSlot} and {@code SlotWrappers} keep slots and special
 *       methods in step.
 *   <li><b>The protocols</b> each carry out one family of operations on any object. They are {@code
 *       Calls}, {@code AttributeAccess}, {@code Operators}, {@code Comparisons}, {@code
 *       Containers}, {@code Iteration}, {@code Conversions}, {@code Indices}, {@code Hashes},
 *       {@code Formatting} and {@code Buffers}. {@code Recursion} bounds their depth.
 *   <li><b>Functions and descriptors</b> are what types and modules hold. They are {@code
 *       BuiltinFunction}, {@code BoundMethod}, {@code MethodDescriptor}, {@code PropertyDescriptor}
 *       and {@code Decorators}. {@code Parameters} matches a call to a signature, and gives the
 *       body its {@code Arguments}.
 *   <li><b>Numbers</b> get their methods in {@code IntType}, {@code FloatType} and {@code
 *       ComplexType}, and their arithmetic in {@code Ints}, {@code Floats} and {@code Complex}.
 *       {@code NumberParser} reads them from the text of an object.
 *   <li><b>Text and bytes</b> are {@code StrType}, {@code BytesType} and {@code ByteArray}, with
 *       {@code BytesValue} and its serialized form {@code StoredBytes}. A {@code TextFlavor} lets
 *       the three types share the methods in {@code TextMethods}, {@code TextSearch}, {@code
 *       TextSplitting} and {@code TextCases}, which read the arguments, call an algorithm and raise
 *       its errors. {@code PercentFormat} and {@code BraceFormat} supply the values of templates.
 *       {@code MemoryView} and {@code ItemFormat} show a buffer.
 *   <li><b>Sequences</b> are {@code ListType}, {@code TupleType}, {@code TupleValue} and {@code
 *       Range}. Lists and tuples share {@code Sequences}, and {@code Sorting} sorts. {@code
 *       SliceType} and {@code SliceRange} select items, and {@code IteratorObject} walks any
 *       built-in container.
 *   <li><b>Dicts and sets</b> rest on {@code Dict}, the hash table, which picks a {@code
 *       KeyHashing}. {@code Dicts} operates on any map, and {@code DictType}, {@code DictView} and
 *       {@code SetObject} are what Python sees. {@code ContainerRepr} writes dicts, lists and
 *       tuples.
 *   <li><b>Exceptions</b> are made by {@code Errors}. An {@code ExceptionObject} is Python's
 *       object, and {@code Raised} carries it through Java. {@code ExceptionTypes} is the
 *       hierarchy, and {@code ExceptionMembers}, {@code OsErrors} and {@code UnicodeErrors} give
 *       the types their attributes.
 *   <li><b>Modules</b> are the little of Python's library that extensions import. {@code Modules}
 *       lists them, and each is a {@code ModuleObject}. Their contents are in {@code Builtins},
 *       {@code Iterables}, {@code Introspection}, {@code NamedTuple}, {@code NamespaceType}, {@code
 *       ContextVariable} and {@code FileNames}.
 *   <li><b>Java's objects</b> look like Python's through {@code JavaTypes}, which gives each class
 *       a type with the help of {@code JavaFunction}, {@code JavaRecords} and {@code JavaStreams}.
 *       {@code ArrayView} and {@code JavaKeys} adapt arrays and maps. In the other direction, Java
 *       callers come in through {@code FromJava}, {@code JavaConversion} gives them the types that
 *       they declare, and {@code Views} and {@code ViewMethod} implement their interfaces.
 * </ul>
 *
 * <h2>Where to start</h2>
 *
 * <ul>
 *   <li>To add a method or a slot to a built-in type, find the type's {@code define} method, as in
 *       {@code ListType}. If str and bytes share the method, put its algorithm in the package
 *       {@code text}, and bind it in {@code TextMethods} or one of its three siblings.
 *   <li>To add a built-in function, start in {@code Builtins}. To add a module, start in {@code
 *       Modules}.
 *   <li>To add a built-in type, declare it in {@code Types}, and write a {@code define} method that
 *       uses a {@code TypeBuilder}.
 *   <li>To change what an operation does on every type, follow it from {@code ObjectProtocols} to
 *       its protocol class.
 *   <li>To change how a Java class looks to an extension, start in {@code Values} and {@code
 *       JavaTypes}. To change what a Java caller gets back, start in {@code JavaConversion}.
 * </ul>
 */
@NullMarked
package io.hpy4j.internal.javahost;

import org.jspecify.annotations.NullMarked;
