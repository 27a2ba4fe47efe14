package io.hpy4j.internal.jython;

import io.hpy4j.internal.jni.ProcessSettings;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.nio.channels.Channel;
import org.python.core.Py;
import org.python.core.PyObject;
import org.python.core.PyType;
import org.python.core.io.FileIO;
import org.python.core.io.RawIOBase;
import org.python.core.io.StreamIO;

/** Jython's {@code fileno()} gives a Java object. An extension needs the number that C knows. */
final class FileNumbers {
  private static final Object FILE = PyType.fromClass(FileIO.class);
  private static final Object STREAM = PyType.fromClass(StreamIO.class);

  private FileNumbers() {}

  /**
   * The int for what {@code fileno()} gave, if the file has one. Any other object is the result.
   */
  static PyObject orSame(PyObject object) {
    Object type = object.getType();
    if (type != FILE && type != STREAM) {
      return object;
    }
    int number = numberOf((RawIOBase) object.__tojava__(RawIOBase.class));
    return number < 0 ? object : Py.newInteger(number);
  }

  private static int numberOf(RawIOBase file) {
    if (file.closed()) {
      return -1;
    } else if (file instanceof FileIO) {
      return ProcessSettings.numberOf(file.getChannel());
    }
    Object stream = file.writable() ? file.asOutputStream() : file.asInputStream();
    if (stream == System.in || stream == System.out || stream == System.err) {
      return stream == System.in ? 0 : stream == System.out ? 1 : 2;
    }
    Channel channel =
        stream instanceof FileOutputStream output
            ? output.getChannel()
            : stream instanceof FileInputStream input ? input.getChannel() : file.getChannel();
    return ProcessSettings.numberOf(channel);
  }
}
