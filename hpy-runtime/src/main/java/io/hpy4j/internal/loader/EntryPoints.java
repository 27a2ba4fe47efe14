package io.hpy4j.internal.loader;

import io.hpy4j.internal.call.ExtensionContext;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CLibrary;
import io.hpy4j.internal.jni.ContextFreeCalls;
import io.hpy4j.internal.jni.ContextLayout;
import java.util.stream.Collectors;

/** The functions that a library exports for one module. */
final class EntryPoints {
  private final @Address long library;
  private final String symbolName;

  EntryPoints(@Address long library, String symbolName) {
    this.library = library;
    this.symbolName = symbolName;
  }

  static String symbolNameOf(String moduleName) {
    return moduleName.substring(moduleName.lastIndexOf('.') + 1).replace('-', '_');
  }

  static String suffixOf(long major) {
    return ".hpy" + major + ".so";
  }

  /** What a module has said of itself, and the layout of the contexts that it gets. */
  record Agreement(AbiRecord record, ContextLayout layout) {}

  /** Calls only the functions that describe the module, and the one for its record first. */
  Agreement negotiate(ExtensionFile file) throws LoadFailure {
    find("HPyInit_");
    AbiRecord record = AbiRecord.read(library, symbolName).orElse(AbiRecord.SILENT);
    long major = ContextFreeCalls.version(find("get_required_hpy_major_version_"));
    long minor = ContextFreeCalls.version(find("get_required_hpy_minor_version_"));
    ContextLayout layout =
        ContextLayout.forMajor(major)
            .filter(served -> minor <= served.minor())
            .orElseThrow(() -> unsupported(major + "." + minor));
    checkTag(file, major, minor);
    record.check(layout);
    return new Agreement(record, layout);
  }

  private LoadFailure unsupported(String version) {
    String served =
        ContextLayout.served().stream().map(String::valueOf).collect(Collectors.joining(" and "));
    return new LoadFailure(
        "it needs the unsupported HPy ABI version %s, and this runtime provides %s; rebuild it with this runtime's headers"
            .formatted(version, served),
        ("HPy extension module '%s' requires unsupported version of the HPy runtime."
                + " Requested version: %s. Current HPy version: %s.")
            .formatted(symbolName, version, ContextLayout.STANDARD));
  }

  private void checkTag(ExtensionFile file, long major, long minor) throws LoadFailure {
    String subject = "HPy extension module '" + symbolName + "' at path '" + file.path() + "': ";
    if (file.taggedVersion() == ExtensionFile.UNTAGGED) {
      throw new LoadFailure(
          ExtensionFile.LACKS_TAG,
          subject
              + "could not find HPy ABI tag encoded in the filename. The extension claims to be"
              + " compiled with HPy ABI version: %s.%s.".formatted(major, minor));
    }
    if (file.taggedVersion() != major) {
      throw new LoadFailure(
          "its name has the ABI tag .hpy%s, but it was built for ABI version %s; name it %s"
              .formatted(file.taggedVersion(), major, file.stem() + suffixOf(major)),
          subject
              + "mismatch between the HPy ABI tag encoded in the filename and the major version"
              + " requested by the HPy extension itself. Major version tag parsed from filename: "
              + "%s. Requested version: %s.%s.".formatted(file.taggedVersion(), major, minor));
    }
  }

  /** Gives the address of the {@code HPyModuleDef}. */
  @Address
  long initialize(ExtensionContext context) throws LoadFailure {
    ContextFreeCalls.initGlobalContext(find("HPyInitGlobalContext_"), context.address());
    long definition = ContextFreeCalls.init(find("HPyInit_"));
    if (definition == 0) {
      throw new LoadFailure("HPyInit_" + symbolName + " returned NULL");
    }
    return definition;
  }

  private @Address long find(String prefix) throws LoadFailure {
    long symbol = CLibrary.symbol(library, prefix + symbolName);
    if (symbol == 0) {
      throw new LoadFailure(
          "it does not export "
              + prefix
              + symbolName
              + ", so it is not an HPy extension, or its HPy_MODINIT has another name");
    }
    return symbol;
  }
}
