package org.nsvt.io.internal.columns;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Remarks;

/** Rows that share their times: a file's, or one ticker's in a long file. NaN marks a gap. */
public final class Block {
  public final Remarks remarks;
  public final boolean dated;
  final double[][] values;
  public int[] lines = {};

  /** Local nanoseconds from 1970; empty if the rows have no dates. */
  public long[] times = {};

  /** Minutes ahead of UTC, if the file says. */
  public int @Nullable [] offsets;

  public int size;
  public boolean reordered;

  /** Whether the offsets only mark where a local clock was put back, and say nothing of UTC. */
  public boolean inferredOffsets;

  Block(Remarks remarks, int columns, boolean dated) {
    this.remarks = remarks;
    this.dated = dated;
    this.values = new double[columns][0];
  }

  /** Makes room for a row and returns its index. */
  int add(int line) {
    if (size == lines.length) {
      resize(size + size / 2 + 256);
    }
    lines[size] = line;
    return size++;
  }

  void trim() {
    resize(size);
  }

  private void resize(int capacity) {
    lines = Arrays.copyOf(lines, capacity);
    times = dated ? Arrays.copyOf(times, capacity) : times;
    offsets = offsets == null ? null : Arrays.copyOf(offsets, capacity);
    for (int j = 0; j < values.length; j++) {
      values[j] = Arrays.copyOf(values[j], capacity);
    }
  }

  /** Returns a row's time in UTC if the file gives offsets, and otherwise as it stands. */
  public long instant(int row) {
    return offsets == null ? times[row] : times[row] - offsets[row] * 60L * Nanos.SECOND;
  }

  /** Returns a block of these rows, in this order. */
  Block select(int[] rows) {
    Block block = new Block(remarks, values.length, dated);
    block.reordered = reordered;
    int[] from = offsets;
    int[] to = from == null ? null : new int[rows.length];
    block.resize(rows.length);
    block.size = rows.length;
    block.offsets = to;
    for (int i = 0; i < rows.length; i++) {
      block.lines[i] = lines[rows[i]];
      if (dated) {
        block.times[i] = times[rows[i]];
      }
      if (from != null && to != null) {
        to[i] = from[rows[i]];
      }
      for (int j = 0; j < values.length; j++) {
        block.values[j][i] = values[j][rows[i]];
      }
    }
    return block;
  }

  Block reversed() {
    int[] rows = new int[size];
    for (int i = 0; i < size; i++) {
      rows[i] = size - 1 - i;
    }
    remarks.note("The rows were newest first, and were reversed.");
    Block block = select(rows);
    block.reordered = true;
    return block;
  }

  /** Puts times that have offsets on the clock of a zone. */
  void moveTo(ZoneId zone) {
    int[] minutes = offsets;
    for (int i = 0; minutes != null && i < size; i++) {
      long instant = instant(i);
      minutes[i] =
          zone.getRules().getOffset(Instant.ofEpochSecond(0, instant)).getTotalSeconds() / 60;
      times[i] = instant + minutes[i] * 60L * Nanos.SECOND;
    }
  }

  /** Says whether the file fixes each time in UTC. */
  public boolean hasInstants() {
    return offsets != null && !inferredOffsets;
  }

  /** Returns a block of the same times for values from other lines of another file. */
  public Block sameTimes(Remarks file, int[] otherLines) {
    Block block = new Block(file, 0, dated);
    block.size = size;
    block.lines = otherLines;
    block.times = times;
    block.offsets = offsets;
    block.inferredOffsets = inferredOffsets;
    return block;
  }
}
