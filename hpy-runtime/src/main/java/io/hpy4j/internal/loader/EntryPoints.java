package io.hpy4j.internal.loader;

import io.hpy4j.internal.core.ExtensionContext;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CLibrary;
import io.hpy4j.internal.jni.ContextFreeCalls;

/** The four functions that a library exports for one module. */
final class EntryPoints {
  private final @Address long library;
  private final String symbolName;

  EntryPoints(Libraries.Claim claim) {
    library = claim.library();
    symbolName = claim.symbolName();
  }

  static String symbolNameOf(String moduleName) {
    return moduleName.substring(moduleName.lastIndexOf('.') + 1).replace('-', '_');
  }

  /** Agrees on the ABI's version, and gives the address of the {@code HPyModuleDef}. */
  @Address
  long initialize(ExtensionFile file, ExtensionContext context) throws LoadFailure {
    long init = find("HPyInit_");
    long major = ContextFreeCalls.version(find("get_required_hpy_major_version_"));
    long minor = ContextFreeCalls.version(find("get_required_hpy_minor_version_"));
    if (major != Abi.HPY_ABI_VERSION() || minor > Abi.HPY_ABI_VERSION_MINOR()) {
      throw new LoadFailure(
          "it needs the unsupported HPy ABI version %s.%s, and this runtime provides %s.%s"
              .formatted(major, minor, Abi.HPY_ABI_VERSION(), Abi.HPY_ABI_VERSION_MINOR()),
          ("HPy extension module '%s' requires unsupported version of the HPy runtime."
                  + " Requested version: %s.%s. Current HPy version: %s.%s.")
              .formatted(
                  symbolName, major, minor, Abi.HPY_ABI_VERSION(), Abi.HPY_ABI_VERSION_MINOR()));
    }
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
              .formatted(file.taggedVersion(), major, file.stem() + ExtensionFile.SUFFIX),
          subject
              + "mismatch between the HPy ABI tag encoded in the filename and the major version"
              + " requested by the HPy extension itself. Major version tag parsed from filename: "
              + "%s. Requested version: %s.%s.".formatted(file.taggedVersion(), major, minor));
    }
    ContextFreeCalls.initGlobalContext(find("HPyInitGlobalContext_"), context.address());
    long definition = ContextFreeCalls.init(init);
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
