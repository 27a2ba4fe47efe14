package io.hpy4j.internal.loader;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Opens the libraries of one runtime. None is ever unloaded. */
final class Libraries {
  /** What runtimes that are not isolated share. Guarded by the class. */
  private static final Map<FileVersion, Long> SHARED = new HashMap<>();

  /** The dynamic linker answers these paths and inodes from memory, whatever they hold by now. */
  private static final Set<Object> KNOWN_TO_LINKER = new HashSet<>();

  /** The {@code $ORIGIN} of each shared image that came from disk. */
  private static final Map<Long, Path> HOMES = new ConcurrentHashMap<>();

  /** For the modules that support one runtime only. Both are guarded by the class. */
  private static final Map<Original, Libraries> SOLE_USERS = new HashMap<>();

  private static final Set<Original> EVER_USED = new HashSet<>();

  /** A module's entry points in the shared image of its library. */
  record Original(@Address long library, String symbolName) {}

  /** The use of one image of a library, the shared one or a copy, by a module. */
  record Claim(@Address long library, Original original) {}

  private static final String CLASS_LOADER_MARK =
      System.identityHashCode(Libraries.class) + "@" + System.nanoTime();

  private final boolean isolated;

  /** By the {@code dlopen} handle of the shared image. */
  private final Map<Long, List<Long>> copies = new HashMap<>();

  private final Set<Claim> claims = new HashSet<>();

  Libraries(boolean isolated) {
    this.isolated = isolated;
  }

  /** Gives a number that is the same for as long as the file is unchanged. */
  static long identify(Path file) throws LoadFailure, IOException {
    return openShared(file, FileVersion.of(file));
  }

  /**
   * Finds an image from which the module has not been made, since two would share their globals.
   * The shared image is open even for a private copy, which uses the same dependencies.
   */
  Claim claim(Path file, Original original, AbiRecord record) throws LoadFailure, IOException {
    boolean isUnspoiled = !record.needsOneRuntime() || becomeSoleUser(original, this);
    Claim claim = new Claim(original.library(), original);
    if (isUnspoiled && (!isolated || record.runsInParallel()) && claims.add(claim)) {
      return claim;
    }
    try {
      return claimCopy(file, original);
    } catch (LoadFailure | IOException e) {
      leaveIfUnused(original);
      throw e;
    }
  }

  private Claim claimCopy(Path file, Original original) throws LoadFailure, IOException {
    List<Long> opened = copies.computeIfAbsent(original.library(), unused -> new ArrayList<>());
    for (int i = 0; ; i++) {
      if (i == opened.size()) {
        opened.add(openCopy(file, original.library()));
      }
      Claim claim = new Claim(opened.get(i), original);
      if (claims.add(claim)) {
        return claim;
      }
    }
  }

  /** Tells whether no runtime has left anything in the shared image's static data. */
  private static synchronized boolean becomeSoleUser(Original original, Libraries user)
      throws LoadFailure {
    Libraries current = SOLE_USERS.putIfAbsent(original, user);
    if (current != null && current != user) {
      throw new LoadFailure(
          "it was built with HPY_MOD_ONE_RUNTIME, and another runtime has loaded it; close that"
              + " runtime first, or rebuild the module to support several");
    }
    return EVER_USED.add(original);
  }

  private void leaveIfUnused(Original original) {
    if (claims.stream().noneMatch(claim -> claim.original().equals(original))) {
      synchronized (Libraries.class) {
        SOLE_USERS.remove(original, this);
      }
    }
  }

  /** The module failed to load, or its runtime has closed. Its static data stays as it was left. */
  void release(Claim claim) {
    claims.remove(claim);
    leaveIfUnused(claim.original());
  }

  void releaseAll() {
    List.copyOf(claims).forEach(this::release);
  }

  private static synchronized @Address long openShared(Path path, FileVersion version)
      throws LoadFailure, IOException {
    Long library = SHARED.get(version);
    if (library == null) {
      library = ExtensionFile.isOnDisk(path) ? openOnDisk(path, version) : openInArchive(path);
      SHARED.put(version, library);
    }
    return library;
  }

  private static @Address long openInArchive(Path path) throws LoadFailure, IOException {
    try {
      return PrivateCopy.open(path, null);
    } catch (LoadFailure e) {
      throw new LoadFailure(
          e.getMessage() + "; a library that is not on disk cannot use the files beside it");
    }
  }

  /** As on CPython, {@code $ORIGIN} is a link's own folder. Its target's is the second choice. */
  private static @Address long openOnDisk(Path path, FileVersion version)
      throws LoadFailure, IOException {
    try {
      return openAs(path.toAbsolutePath(), version);
    } catch (LoadFailure e) {
      if (!Files.isSymbolicLink(path)) {
        throw e;
      }
      return openAs(path.toRealPath(), version);
    }
  }

  private static @Address long openAs(Path path, FileVersion version)
      throws LoadFailure, IOException {
    Path home = Objects.requireNonNull(path.getParent());
    boolean isKnown = KNOWN_TO_LINKER.contains(path) || KNOWN_TO_LINKER.contains(version.file());
    long library = isKnown ? 0 : link(path);
    if (!isKnown) {
      KNOWN_TO_LINKER.addAll(List.of(path, version.file()));
    }
    if (isKnown || !claimForThisClassLoader(library, path)) {
      library = PrivateCopy.open(path, home);
    }
    HOMES.put(library, home);
    return library;
  }

  /**
   * HPy4J in another class loader has a lock of its own, so the two must not share static data, not
   * even the unique symbols of two files. The system's properties are all that both can see.
   */
  private static boolean claimForThisClassLoader(@Address long library, Path path)
      throws IOException {
    return mark("hpy4j.library.", library)
        && UniqueSymbols.holdersFor(library, path).stream()
            .allMatch(holder -> mark("hpy4j.statics.", holder.bias()));
  }

  private static boolean mark(String prefix, @Address long address) {
    Object owner =
        System.getProperties().putIfAbsent(prefix + Long.toHexString(address), CLASS_LOADER_MARK);
    return owner == null || owner.equals(CLASS_LOADER_MARK);
  }

  /** A copy looks for files where the shared image does, for as long as that folder exists. */
  private static @Address long openCopy(Path file, @Address long shared)
      throws LoadFailure, IOException {
    Path home = HOMES.get(shared);
    return PrivateCopy.open(
        file, home == null || Files.isDirectory(home) ? home : file.toAbsolutePath().getParent());
  }

  static @Address long link(Path path) throws LoadFailure {
    try {
      return CLibrary.open(path);
    } catch (CLibrary.LinkException e) {
      throw new LoadFailure(
          "the dynamic linker refused it: "
              + String.valueOf(e.getMessage()).replace(path + ": ", ""));
    }
  }
}
