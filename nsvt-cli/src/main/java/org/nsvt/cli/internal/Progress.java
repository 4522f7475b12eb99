package org.nsvt.cli.internal;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.nsvt.ProgressListener;

/** Shows each job as a bar on one line of a terminal, and wipes it when the job ends. */
public final class Progress implements ProgressListener, AutoCloseable {
  private static final int WIDTH = 79;
  private static final int REFRESH_MILLIS = 200;

  private final PrintWriter terminal;
  private @Nullable ProgressBar bar;

  /** Draws on this terminal. */
  public Progress(PrintWriter terminal) {
    this.terminal = terminal;
  }

  @Override
  public void update(String task, int done, int total) {
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REFRESH_MILLIS)
              // The library's own consumer loads native code, which newer JVMs warn of.
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    bar.stepTo(done);
    if (done == total) {
      close();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      draw(" ".repeat(WIDTH) + "\r");
    }
  }

  private void draw(String line) {
    terminal.print("\r" + line);
    terminal.flush();
  }
}
