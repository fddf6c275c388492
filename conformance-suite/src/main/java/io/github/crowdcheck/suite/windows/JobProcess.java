package io.github.crowdcheck.suite.windows;

import static io.github.crowdcheck.suite.windows.WindowsApi.CALL;
import static java.util.Objects.requireNonNull;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.platform.win32.Advapi32Util;
import com.sun.jna.platform.win32.Kernel32Util;
import com.sun.jna.platform.win32.WinBase;
import com.sun.jna.platform.win32.WinDef.DWORD;
import com.sun.jna.platform.win32.WinNT;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import com.sun.jna.platform.win32.WinNT.HANDLEByReference;
import com.sun.jna.ptr.IntByReference;
import io.github.crowdcheck.mock.wire.Sockets;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A process in a job object of its own. Whatever it starts stays in the job when the parent has
 * gone, and Windows ends the job when it is destroyed here or this JVM dies.
 *
 * <p>Java cannot start a process suspended, and a running one could start the game before it has
 * joined the job.
 */
public final class JobProcess extends Process {
  private static final int PROCESS_ID_LIST = 3;
  private static final int EXTENDED_LIMITS = 9;
  private static final int LIMIT_FLAGS_OFFSET = 16;
  private static final int KILL_ON_JOB_CLOSE = 0x2000;

  /** Without it, a launcher that asks to leave the job could not start its game at all. */
  private static final int BREAKAWAY_OK = 0x800;

  private static final int MAX_MEMBERS = 1024;

  private final HANDLE job;
  private final HANDLE input;
  private final ProcessHandle root;
  private final CompletableFuture<Integer> exit = new CompletableFuture<>();
  private boolean destroyed;

  private JobProcess(HANDLE job, HANDLE input, ProcessHandle root) {
    this.job = job;
    this.input = input;
    this.root = root;
  }

  /** Starts the builder's command, which must append both of its outputs to one file. */
  public static synchronized Process start(ProcessBuilder builder) throws IOException {
    List<HANDLE> borrowed = new ArrayList<>();
    List<HANDLE> kept = new ArrayList<>();
    try {
      WinBase.SECURITY_ATTRIBUTES inherited = new WinBase.SECURITY_ATTRIBUTES();
      inherited.bInheritHandle = true;
      HANDLE output =
          CALL.CreateFile(
              builder.redirectOutput().file().getPath(),
              WinNT.FILE_GENERIC_WRITE & ~WinNT.FILE_WRITE_DATA,
              WinNT.FILE_SHARE_READ | WinNT.FILE_SHARE_WRITE | WinNT.FILE_SHARE_DELETE,
              inherited,
              WinNT.OPEN_ALWAYS,
              WinNT.FILE_ATTRIBUTE_NORMAL,
              null);
      check(!WinBase.INVALID_HANDLE_VALUE.equals(output));
      borrowed.add(output);
      HANDLEByReference reading = new HANDLEByReference();
      HANDLEByReference writing = new HANDLEByReference();
      check(CALL.CreatePipe(reading, writing, inherited, 0));
      borrowed.add(reading.getValue());
      kept.add(writing.getValue());
      check(CALL.SetHandleInformation(writing.getValue(), WinBase.HANDLE_FLAG_INHERIT, 0));
      HANDLE job = newJob();
      kept.add(job);

      WinBase.PROCESS_INFORMATION started = suspended(builder, reading.getValue(), output);
      borrowed.add(started.hThread);
      kept.add(started.hProcess);
      // If Windows refuses, the process still runs, and is ended with the children it has then.
      CALL.AssignProcessToJobObject(job, started.hProcess);
      JobProcess process =
          new JobProcess(
              job,
              writing.getValue(),
              ProcessHandle.of(started.dwProcessId.longValue())
                  .orElseThrow(() -> new IOException("it was ended as it started")));
      CALL.ResumeThread(started.hThread);
      kept.clear();
      Sockets.daemon("mod-exit", () -> process.awaitExit(started.hProcess));
      return process;
    } finally {
      Stream.concat(borrowed.stream(), kept.stream()).forEach(CALL::CloseHandle);
    }
  }

  private static HANDLE newJob() throws IOException {
    HANDLE job = CALL.CreateJobObject(null, null);
    check(job != null);
    // A JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which only the flags are set.
    try (Memory limits = new Memory(Native.POINTER_SIZE == 8 ? 144 : 112)) {
      limits.clear();
      limits.setInt(LIMIT_FLAGS_OFFSET, KILL_ON_JOB_CLOSE | BREAKAWAY_OK);
      check(
          CALL.SetInformationJobObject(
              requireNonNull(job), EXTENDED_LIMITS, limits, (int) limits.size()));
    }
    return job;
  }

  private static WinBase.PROCESS_INFORMATION suspended(
      ProcessBuilder builder, HANDLE input, HANDLE output) throws IOException {
    WinBase.STARTUPINFO streams = new WinBase.STARTUPINFO();
    streams.dwFlags = WinBase.STARTF_USESTDHANDLES;
    streams.hStdInput = input;
    streams.hStdOutput = output;
    streams.hStdError = output;
    Map<String, String> sorted = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    sorted.putAll(builder.environment());
    byte[] variables = Advapi32Util.getEnvironmentBlock(sorted).getBytes(StandardCharsets.UTF_16LE);
    // In a process group of its own, the mod does not get the user's Ctrl-C.
    int flags =
        WinBase.CREATE_SUSPENDED
            | WinBase.CREATE_UNICODE_ENVIRONMENT
            | WinBase.CREATE_NEW_PROCESS_GROUP
            | (WindowsConsole.shareAsUtf8() ? 0 : WinBase.CREATE_NO_WINDOW);
    WinBase.PROCESS_INFORMATION started = new WinBase.PROCESS_INFORMATION();
    try (Memory environment = new Memory(variables.length)) {
      environment.write(0, variables, 0, variables.length);
      check(
          CALL.CreateProcessW(
              null,
              Native.toCharArray(WindowsCommandLine.of(builder.command())),
              null,
              null,
              true,
              new DWORD(flags),
              environment,
              builder.directory().getPath(),
              streams,
              started));
    }
    return started;
  }

  private static void check(boolean succeeded) throws IOException {
    if (!succeeded) {
      throw new IOException(
          Kernel32Util.formatMessageFromLastErrorCode(Native.getLastError())
              .replaceFirst("[.\\s]+$", ""));
    }
  }

  private void awaitExit(HANDLE process) {
    IntByReference code = new IntByReference();
    CALL.WaitForSingleObject(process, WinBase.INFINITE);
    CALL.GetExitCodeProcess(process, code);
    CALL.CloseHandle(process);
    exit.complete(code.getValue());
  }

  /** Returns the job's other members, orphans too. */
  @Override
  public synchronized Stream<ProcessHandle> descendants() {
    // A JOBOBJECT_BASIC_PROCESS_ID_LIST: two counts, and then an id in the size of a pointer each.
    try (Memory list = new Memory(8L + (long) MAX_MEMBERS * Native.POINTER_SIZE)) {
      list.clear();
      if (!destroyed) {
        CALL.QueryInformationJobObject(job, PROCESS_ID_LIST, list, (int) list.size(), null);
      }
      return IntStream.range(0, list.getInt(4))
          .mapToObj(index -> list.getInt(8L + (long) index * Native.POINTER_SIZE))
          .flatMap(id -> ProcessHandle.of(id).stream())
          .filter(member -> !member.equals(root))
          .toList()
          .stream();
    }
  }

  @Override
  public ProcessHandle toHandle() {
    return root;
  }

  @Override
  public OutputStream getOutputStream() {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        synchronized (JobProcess.this) {
          if (destroyed) {
            throw new IOException("the mod has been ended");
          }
          check(CALL.WriteFile(input, new byte[] {(byte) value}, 1, new IntByReference(), null));
        }
      }
    };
  }

  @Override
  public InputStream getInputStream() {
    return InputStream.nullInputStream();
  }

  @Override
  public InputStream getErrorStream() {
    return InputStream.nullInputStream();
  }

  @Override
  public int waitFor() {
    return exit.join();
  }

  @Override
  public int exitValue() {
    if (!exit.isDone()) {
      throw new IllegalThreadStateException("the process has not exited");
    }
    return exit.join();
  }

  /** Ends the whole job. */
  @Override
  public synchronized void destroy() {
    if (!destroyed) {
      destroyed = true;
      CALL.CloseHandle(job);
      CALL.CloseHandle(input);
    }
  }
}
