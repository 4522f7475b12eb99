package org.nsvt.io.internal.columns;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.Input;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Remarks;

/** One series, as it stands in its block. */
public final class Variable {
  public final String name;
  public final String source;
  public final String field;
  public final Role role;
  public final boolean regressor;
  public final boolean percent;
  public final Block block;

  /** One value for each row of the block. Several variables may share the array. */
  public double[] values;

  /** A response's open, high, low and close, if they were wanted and the file has them. */
  public final Map<BarPart, Variable> bar = new EnumMap<>(BarPart.class);

  /** A response's measure of variance, from its own rows or any others. */
  public @Nullable Variable measure;

  /** The rows of a response on which nothing traded, if they are to be dropped. */
  public final BitSet flat = new BitSet();

  /** The rows of a response's trading halts, if they are to be dropped. */
  public final BitSet halted = new BitSet();

  private final Selection.Pick pick;
  public Input input = Input.AUTO;
  public String reason = "";

  Variable(Selection.Pick pick, Block block, double[] values, boolean percent) {
    this.pick = pick;
    this.name = pick.name();
    this.field = pick.column().field();
    this.role = pick.role();
    this.regressor = role != Role.RESPONSE;
    // A name that was inferred from the values is not one that the user can find in the file.
    boolean inferred = pick.column().labels().isEmpty() && !field.isEmpty();
    String column =
        Remarks.quote(pick.column().name())
            + (inferred ? " (column " + (pick.column().index() + 1) + ")" : "");
    this.source = pick.ticker().isEmpty() ? column : column + " of " + pick.ticker();
    this.block = block;
    this.values = values;
    this.percent = percent;
  }

  /** Is every value missing? */
  public boolean isEmpty() {
    for (double value : values) {
      if (!Double.isNaN(value)) {
        return false;
      }
    }
    return true;
  }

  /** Returns this series with other rows. */
  public Variable on(Block rows, double[] rowValues) {
    Variable moved = new Variable(pick, rows, rowValues, percent);
    moved.input = input;
    moved.reason = reason;
    return moved;
  }

  /** Returns a response whose rows, numbered from 0, are already in order and have no gaps. */
  public static Variable response(
      String name, double[] values, long @Nullable [] times, Remarks remarks) {
    Block block = new Block(remarks, 0, times != null);
    block.size = values.length;
    block.lines = IntStream.range(0, values.length).toArray();
    block.times = times == null ? block.times : times;
    Column column = new Column(0, name, name, "", List.of(name), Kind.NUMBER);
    return new Variable(new Selection.Pick(name, column, "", Role.RESPONSE), block, values, false);
  }
}
