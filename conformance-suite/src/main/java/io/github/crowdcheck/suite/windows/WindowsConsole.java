package io.github.crowdcheck.suite.windows;

import static io.github.crowdcheck.suite.windows.WindowsApi.CALL;

import com.sun.jna.platform.win32.WinNT;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import com.sun.jna.platform.win32.Wincon;
import com.sun.jna.ptr.IntByReference;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Optional;

/** A standard stream that is a console window. Its text is Unicode, whatever the code page. */
public final class WindowsConsole {
  /** The code page that the shell gave the console, or 0 if there is no console. */
  private static final int OWN_PAGE = Windows.CALLABLE ? CALL.GetConsoleOutputCP() : 0;

  private static boolean shared;

  private final HANDLE handle;
  private final int mode;

  /** The standard streams. */
  public enum Standard {
    IN(Wincon.STD_INPUT_HANDLE),
    OUT(Wincon.STD_OUTPUT_HANDLE),
    ERROR(Wincon.STD_ERROR_HANDLE);

    private final int number;

    Standard(int number) {
      this.number = number;
    }
  }

  private WindowsConsole(HANDLE handle, int mode) {
    this.handle = handle;
    this.mode = mode;
  }

  /** Returns the stream's console, unless it is redirected or this is not Windows. */
  public static Optional<WindowsConsole> of(Standard stream) {
    if (!Windows.CALLABLE) {
      return Optional.empty();
    }
    HANDLE handle = CALL.GetStdHandle(stream.number);
    IntByReference mode = new IntByReference();
    return CALL.GetConsoleMode(handle, mode)
        ? Optional.of(new WindowsConsole(handle, mode.getValue()))
        : Optional.empty();
  }

  /** Returns how PowerShell and cmd's programs will decode the stream, if it is a pipe to one. */
  public static Optional<Charset> pipeCharset(Standard stream) {
    return OWN_PAGE != 0
            && CALL.GetFileType(CALL.GetStdHandle(stream.number)) == WinNT.FILE_TYPE_PIPE
        ? Windows.charset(String.valueOf(OWN_PAGE))
        : Optional.empty();
  }

  /**
   * Switches the console to UTF-8 until this process ends, and returns false if there is none. .NET
   * and cmd encode what they print for their console, even when it goes to a file.
   */
  static synchronized boolean shareAsUtf8() {
    if (OWN_PAGE != 0 && !shared) {
      shared = true;
      Runtime.getRuntime().addShutdownHook(new Thread(() -> CALL.SetConsoleOutputCP(OWN_PAGE)));
      CALL.SetConsoleOutputCP(Windows.UTF_8_PAGE);
    }
    return shared;
  }

  /** Turns colour codes on, and returns false on a console that would print them as text. */
  public boolean enableColour() {
    return CALL.SetConsoleMode(handle, mode | Wincon.ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  }

  /**
   * Keeps a click from starting a selection, which would block all output. Returns an action that
   * undoes this.
   */
  public Runnable ignoreClicks() {
    CALL.SetConsoleMode(
        handle, (mode | Wincon.ENABLE_EXTENDED_FLAGS) & ~Wincon.ENABLE_QUICK_EDIT_MODE);
    return () -> CALL.SetConsoleMode(handle, mode | Wincon.ENABLE_EXTENDED_FLAGS);
  }

  public void discardInput() {
    CALL.FlushConsoleInputBuffer(handle);
  }

  public void write(String text) {
    CALL.WriteConsole(handle, text, text.length(), new IntByReference(), null);
  }

  public Reader reader() {
    return new Reader() {
      @Override
      public int read(char[] buffer, int offset, int length) {
        char[] typed = new char[length];
        IntByReference count = new IntByReference();
        if (!CALL.ReadConsole(handle, typed, length, count, null) || count.getValue() == 0) {
          return -1;
        }
        System.arraycopy(typed, 0, buffer, offset, count.getValue());
        return count.getValue();
      }

      @Override
      public void close() {
        // The console belongs to the whole process.
      }
    };
  }
}
