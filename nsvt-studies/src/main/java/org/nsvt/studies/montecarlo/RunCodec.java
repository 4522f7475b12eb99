package org.nsvt.studies.montecarlo;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/** A run as one line of Base64: its task number, its attempts, and a CRC-32 of those. */
final class RunCodec {
  private static final int BYTES_PER_ESTIMATE = 2 * Double.BYTES + 1;

  private RunCodec() {}

  static String encode(Run run, int task) {
    int capacity = 2 * Integer.BYTES;
    for (Attempt attempt : run.attempts()) {
      // UTF-8 takes at most three bytes for a char.
      capacity +=
          16 + BYTES_PER_ESTIMATE * attempt.values().length + 3 * attempt.failure().length();
    }
    ByteBuffer out = ByteBuffer.allocate(capacity).putInt(task);
    for (Attempt attempt : run.attempts()) {
      byte[] failure = attempt.failure().getBytes(StandardCharsets.UTF_8);
      out.putDouble(attempt.seconds()).putInt(failure.length).put(failure);
      out.putInt(attempt.values().length);
      for (int k = 0; k < attempt.values().length; k++) {
        out.putDouble(attempt.values()[k])
            .putDouble(attempt.stdErrors()[k])
            .put(attempt.marks()[k]);
      }
    }
    out.putInt(checksum(out.array(), out.position()));
    return Base64.getEncoder().encodeToString(Arrays.copyOf(out.array(), out.position()));
  }

  /** Returns the run on a line, unless the line is anything but this task of this design. */
  static Optional<Run> decode(String line, int task, Design design) {
    if (task >= design.tasks()) {
      return Optional.empty();
    }
    Cell cell = design.cells().get(task / design.runs());
    try {
      ByteBuffer in = ByteBuffer.wrap(Base64.getDecoder().decode(line));
      boolean sound = in.getInt() == task;
      List<Attempt> attempts = new ArrayList<>();
      while (sound && attempts.size() < design.candidates().size()) {
        Attempt attempt = attempt(in);
        sound = !attempt.succeeded() || attempt.values().length == cell.values().size() + cell.p();
        attempts.add(attempt);
      }
      int expected = checksum(in.array(), in.position());
      return sound && in.getInt() == expected && !in.hasRemaining()
          ? Optional.of(new Run(attempts))
          : Optional.empty();
    } catch (IllegalArgumentException | BufferUnderflowException e) {
      return Optional.empty();
    }
  }

  private static Attempt attempt(ByteBuffer in) {
    double seconds = in.getDouble();
    byte[] failure = new byte[count(in)];
    in.get(failure);
    double[] values = new double[count(in)];
    double[] stdErrors = new double[values.length];
    byte[] marks = new byte[values.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = in.getDouble();
      stdErrors[k] = in.getDouble();
      marks[k] = in.get();
    }
    return new Attempt(
        values, stdErrors, marks, seconds, new String(failure, StandardCharsets.UTF_8));
  }

  /** A damaged length must not size an array. */
  private static int count(ByteBuffer in) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining()) {
      throw new BufferUnderflowException();
    }
    return count;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
