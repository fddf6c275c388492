package io.github.crowdcheck.suite.mod;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * A launched mod's output, read as it grows. A pipe would not do: Java closes it when the command
 * exits, and the game that a launcher has left running would then fail at its next print.
 */
final class OutputFile extends InputStream {
  private static final Duration LOOK_AGAIN = Duration.ofMillis(20);
  private static final long EMPTIED_AT = 8 << 20;

  private final RandomAccessFile file;
  private final CountDownLatch over;
  private volatile CountDownLatch caughtUp = new CountDownLatch(0);

  /** Creates the file. The stream ends when all has been read after the latch has opened. */
  OutputFile(Path path, CountDownLatch over) throws IOException {
    file = new RandomAccessFile(path.toFile(), "rw");
    this.over = over;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      for (boolean last = false;
          ;
          last = over.await(LOOK_AGAIN.toMillis(), TimeUnit.MILLISECONDS)) {
        if (file.getFilePointer() > EMPTIED_AT) {
          file.setLength(0); // A flood must not fill the disk. The mod appends, so it goes on at 0.
        }
        CountDownLatch waiting = caughtUp;
        int count = file.read(buffer, offset, length);
        if (count >= 0 || last) {
          return count;
        }
        waiting.countDown();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return -1;
    }
  }

  /** Waits until what has been written so far has been read. */
  void catchUp(Duration limit) throws InterruptedException {
    caughtUp = new CountDownLatch(1);
    boolean unused = caughtUp.await(limit.toMillis(), TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
