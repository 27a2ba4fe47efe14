package io.hpy4j.internal.loader;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Puts a platform's folder of resources on disk, where the dynamic linker can find an extension and
 * the libraries beside it. Each is unpacked once, into a private folder that lasts until the JVM
 * exits, since an extension may open a neighbour at any time.
 */
final class UnpackedFolders {
  /** By where the folder came from, and what it held. Guarded by the class. */
  private static final Map<List<Object>, Path> UNPACKED = new HashMap<>();

  private interface Source {
    InputStream open() throws IOException;
  }

  private UnpackedFolders() {}

  /** The resource lies at the relative path in its platform's folder. */
  static Path fileOf(URL resource, String relative) throws IOException {
    if (resource.getProtocol().equals("file")) {
      return Path.of(uriOf(resource));
    } else if (resource.getProtocol().equals("jrt")) {
      return fromImage(Path.of(uriOf(resource)), relative);
    }
    URLConnection connection = resource.openConnection();
    // A cached jar is shared, and must not be closed.
    connection.setUseCaches(false);
    if (connection instanceof JarURLConnection inJar) {
      return fromJar(inJar, relative);
    }
    // Nothing can list the neighbours of any other kind of resource.
    return unpack(
        List.of(resource.toString()), Map.of(relative, connection::getInputStream), relative);
  }

  private static URI uriOf(URL resource) throws IOException {
    try {
      return resource.toURI();
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  private static Path fromJar(JarURLConnection connection, String relative) throws IOException {
    String name = connection.getEntryName();
    String folder = name.substring(0, name.length() - relative.length());
    try (JarFile jar = connection.getJarFile()) {
      List<Object> version = new ArrayList<>(List.of(connection.getJarFileURL().toString()));
      Map<String, Source> files = new HashMap<>();
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().startsWith(folder) && !entry.isDirectory()) {
          version.add(List.of(entry.getName(), entry.getCrc(), entry.getSize()));
          files.put(entry.getName().substring(folder.length()), () -> jar.getInputStream(entry));
        }
      }
      return unpack(version, files, relative);
    }
  }

  /** For the modules that jlink has put into the runtime's image. */
  private static Path fromImage(Path file, String relative) throws IOException {
    String name = file.toString();
    Path folder =
        file.getFileSystem().getPath(name.substring(0, name.length() - relative.length()));
    Map<String, Source> files = new HashMap<>();
    try (Stream<Path> entries = Files.walk(folder)) {
      entries
          .filter(Files::isRegularFile)
          .forEach(
              entry ->
                  files.put(
                      folder.relativize(entry).toString(), () -> Files.newInputStream(entry)));
    }
    return unpack(List.of(folder.toUri()), files, relative);
  }

  private static synchronized Path unpack(
      List<Object> version, Map<String, Source> files, String wanted) throws IOException {
    Path folder = UNPACKED.get(version);
    // Systems clear out old temporary files, even those of a running server.
    if (folder == null || !Files.exists(folder.resolve(wanted))) {
      folder = Files.createTempDirectory("hpy4j").toAbsolutePath().normalize();
      folder.toFile().deleteOnExit();
      for (Map.Entry<String, Source> file : files.entrySet()) {
        write(folder, file.getKey(), file.getValue());
      }
      UNPACKED.put(version, folder);
    }
    return folder.resolve(wanted);
  }

  private static void write(Path folder, String relative, Source source) throws IOException {
    Path target = folder.resolve(relative).normalize();
    if (!target.startsWith(folder)) {
      throw new IOException("its entry " + relative + " leads out of the folder");
    }
    // The JVM deletes in the reverse of this order, so each folder is empty by then.
    Path place = folder;
    for (Path name : folder.relativize(target)) {
      Files.createDirectories(place);
      place = place.resolve(name);
      place.toFile().deleteOnExit();
    }
    try (InputStream contents = source.open()) {
      Files.copy(contents, target);
    }
  }
}
