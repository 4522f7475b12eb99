package org.nsvt.special.internal;

import static org.nsvt.special.internal.Scratch.BLOCK;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.HypergeometricBatch;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;

/**
 * Speeds up a batch by standing polynomials in for it where it is asked for many values.
 *
 * <p>The axis z &lt; 1 is cut into cells in which 1 − z varies by a factor of 4. Arguments are
 * grouped by cell, so that each polynomial runs over a contiguous array. A cell that no polynomial
 * fits is halved, as often as it takes or pays. The cuts do not depend on the arguments.
 */
final class PiecewiseBatch implements HypergeometricBatch {
  /** A fit costs about this many exact values, and waits until they have been asked of its span. */
  static final int DEMAND_FOR_FIT = 40;

  private static final int MAX_HALVINGS = 14;

  /** What the cells cover. Nearer to 1 there are too few doubles for the nodes. */
  private static final Span COVERED = Span.of(-0x1p960, 1 - 0x1p-42);

  private static final int NO_CELL = Integer.MIN_VALUE;

  /** This many arguments are looked at, to guess whether one cell holds most of them. */
  private static final int POLL = 15;

  private final Kernel kernel;
  private final HypergeometricBatch exact;
  private final PieceFitter fitter;

  /** By the binary exponent of their least 1 − z. */
  private final Map<Integer, Node> cells = new HashMap<>();

  /** The values asked for before there were cells. */
  private int served;

  PiecewiseBatch(Kernel kernel, HypergeometricBatch exact) {
    this.kernel = kernel;
    this.exact = exact;
    fitter = new PieceFitter(exact);
  }

  @Override
  public void evaluate(double[] z, int count, double[] logAbs, byte[] sign) {
    if (cells.isEmpty() && count < DEMAND_FOR_FIT - served) {
      served += count;
      exact.evaluate(z, count, logAbs, sign);
      return;
    }
    Request request = new Request(z, logAbs, sign, Scratch.indices()[0]);
    int chunks = (count - 1) / Scratch.CHUNK + 1;
    for (long chunk = 0; chunk < chunks; chunk++) {
      int from = (int) (chunk * count / chunks);
      serve(request, from, (int) ((chunk + 1) * count / chunks) - from);
    }
  }

  /** Serves z[first] and those after it, in the cheapest way that their spread allows. */
  private void serve(Request request, int first, int count) {
    Node crowded = count < DEMAND_FOR_FIT ? null : crowdedCell(request.z, first, count);
    if (crowded != null) {
      int strays = request.listStrays(first, first + count, crowded.span);
      Piece piece = crowded.pieceFor(count - strays);
      if (piece != null) {
        serveInPlace(piece, request, first, count);
        serveByCell(request, strays);
        return;
      }
    }
    for (int i = 0; i < count; i++) {
      request.order[i] = first + i;
    }
    serveByCell(request, count);
  }

  private @Nullable Node crowdedCell(double[] z, int first, int count) {
    int[] votes = new int[POLL];
    Arrays.setAll(votes, k -> exponentOfCell(z[first + k * count / POLL]));
    Arrays.sort(votes);
    int median = votes[POLL / 2];
    int agreeing = 0;
    for (int vote : votes) {
      agreeing += vote == median ? 1 : 0;
    }
    return agreeing > POLL / 2 && median != NO_CELL ? cell(median) : null;
  }

  /** Running a piece over its strays too is quicker than gathering its own arguments. */
  private void serveInPlace(Piece piece, Request request, int first, int count) {
    double[][] blocks = Scratch.blocks();
    byte[] signs = Scratch.signs();
    for (int from = first, left = count; left > 0; from += BLOCK, left -= BLOCK) {
      int size = Math.min(BLOCK, left);
      System.arraycopy(request.z, from, blocks[0], 0, size);
      boolean allServed = piece.evaluate(kernel, blocks, size, signs);
      for (int i = 0; !allServed && i < size; i++) {
        mend(piece, request.z[from + i], i, blocks[1], signs);
      }
      System.arraycopy(blocks[1], 0, request.logAbs, from, size);
      System.arraycopy(signs, 0, request.sign, from, size);
    }
  }

  private void serveGathered(Piece piece, Request request, int start, int end) {
    double[][] blocks = Scratch.blocks();
    byte[] signs = Scratch.signs();
    for (int from = start; from < end; from += BLOCK) {
      int size = Math.min(BLOCK, end - from);
      request.gather(from, size, blocks[0]);
      boolean allServed = piece.evaluate(kernel, blocks, size, signs);
      for (int i = 0; !allServed && i < size; i++) {
        mend(piece, request.z[request.order[from + i]], i, blocks[1], signs);
      }
      request.scatter(from, size, blocks[1], signs);
    }
  }

  /** Puts in the exact value if the piece declined its argument. */
  private void mend(Piece piece, double z, int index, double[] values, byte[] signs) {
    if (signs[index] == 0 && piece.span().contains(z)) {
      Samples sample = new Samples(exact, z);
      values[index] = sample.logAbs[0];
      signs[index] = sample.sign[0];
    }
  }

  /** Takes the start of the order, one cell at a time. A vote of three favours crowded cells. */
  private void serveByCell(Request request, int count) {
    int from = 0;
    int to = count;
    while (from < to) {
      int first = exponentOfCell(request.z[request.order[from]]);
      int middle = exponentOfCell(request.z[request.order[(from + to) / 2]]);
      int last = exponentOfCell(request.z[request.order[to - 1]]);
      int exponent = first == last ? first : middle;
      if (exponent == NO_CELL) {
        int end = request.select(from, to, COVERED);
        request.handOver(exact, end, to);
        to = end;
      } else {
        Node cell = cell(exponent);
        int end = request.select(from, to, cell.span);
        cell.serve(request, from, end);
        from = end;
      }
    }
  }

  private static int exponentOfCell(double z) {
    return COVERED.contains(z) ? Math.getExponent(1 - z) & -2 : NO_CELL;
  }

  private Node cell(int exponent) {
    double least = Math.scalb(1.0, exponent);
    return cells.computeIfAbsent(
        exponent, key -> new Node(Span.of(1 - 4 * least, 1 - least), MAX_HALVINGS));
  }

  /** A span that has a piece, or two halves, or is left to the exact batch for now or for good. */
  private final class Node {
    private final Span span;
    private final int halvingsLeft;
    private int demand;
    private boolean tried;
    private @Nullable Piece piece;
    private @Nullable Node lower;
    private @Nullable Node upper;

    Node(Span span, int halvingsLeft) {
      this.span = span;
      this.halvingsLeft = halvingsLeft;
    }

    /** Returns the piece, after fitting it if this many more arguments make that pay. */
    @Nullable Piece pieceFor(int count) {
      if (!tried && count >= DEMAND_FOR_FIT - demand) {
        tried = true;
        fit();
      }
      return piece;
    }

    void serve(Request request, int from, int to) {
      Piece fitted = pieceFor(to - from);
      if (fitted != null) {
        serveGathered(fitted, request, from, to);
      } else if (lower != null && upper != null) {
        int middle = request.select(from, to, lower.span);
        lower.serve(request, from, middle);
        upper.serve(request, middle, to);
      } else {
        demand += tried ? 0 : to - from;
        request.handOver(exact, from, to);
      }
    }

    private void fit() {
      try {
        piece = fitter.fit(span);
      } catch (InvalidInputException | NumericalException refusal) {
        // The caller's own arguments may still have values, and if not will say why.
        return;
      }
      if (piece == null && halvingsLeft > 0) {
        lower = new Node(span.lowerHalf(), halvingsLeft - 1);
        upper = new Node(span.upperHalf(), halvingsLeft - 1);
      }
    }
  }
}
