package io.hpy4j.internal.host;

import io.hpy4j.internal.jni.Constant;

/** Which subclass of {@code OSError} stands for an errno. The numbers are Linux's. */
public final class OsErrorNumbers {
  private OsErrorNumbers() {}

  public static Constant subclassFor(int errno) {
    return switch (errno) {
      case 1, 13 -> Constant.PermissionError; // EPERM, EACCES
      case 2 -> Constant.FileNotFoundError; // ENOENT
      case 3 -> Constant.ProcessLookupError; // ESRCH
      case 4 -> Constant.InterruptedError; // EINTR
      case 10 -> Constant.ChildProcessError; // ECHILD
      case 11, 114, 115 -> Constant.BlockingIOError; // EAGAIN, EALREADY, EINPROGRESS
      case 17 -> Constant.FileExistsError; // EEXIST
      case 20 -> Constant.NotADirectoryError; // ENOTDIR
      case 21 -> Constant.IsADirectoryError; // EISDIR
      case 32, 108 -> Constant.BrokenPipeError; // EPIPE, ESHUTDOWN
      case 103 -> Constant.ConnectionAbortedError; // ECONNABORTED
      case 104 -> Constant.ConnectionResetError; // ECONNRESET
      case 110 -> Constant.TimeoutError; // ETIMEDOUT
      case 111 -> Constant.ConnectionRefusedError; // ECONNREFUSED
      default -> Constant.OSError;
    };
  }
}
