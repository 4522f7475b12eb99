package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Noise;
import org.nsvt.api.Series;
import org.nsvt.api.TaskRunner;

/**
 * What a {@link TaskRunner} promises: each result once, in order, on the calling thread and as the
 * job proceeds, until a failure ends it. The jobs share no memory with the test, so a runner may
 * send them to other processes.
 */
@Timeout(value = 2, unit = TimeUnit.MINUTES)
public abstract class TaskRunnerContract extends ComponentContract<TaskRunner> {
  /** Checks the runner of this name. */
  protected TaskRunnerContract(Components components, String name) {
    super(TaskRunner.class, components, name);
  }

  /** Returns the address of a cluster, if the runner needs one. */
  protected Optional<String> cluster() {
    return Optional.empty();
  }

  private record Resources(Components components, int threads, Optional<String> cluster)
      implements TaskRunner.Resources {}

  /** Task i gives the square of i. The first is slow, so that later ones overtake it. */
  private record Squares(int size, int failing) implements Job<Long> {
    @Override
    public IntFunction<Long> prepare(Components components) {
      Thread owner = Thread.currentThread();
      return index -> {
        if (!owner.equals(Thread.currentThread())) {
          throw new IllegalStateException("each thread must prepare its own task function");
        }
        if (index == failing) {
          throw new InvalidInputException("task " + index + " is refused");
        }
        LockSupport.parkNanos(index == 0 ? 30_000_000 : 0);
        return (long) index * index;
      };
    }
  }

  private record Unprepared(int size) implements Job<String> {
    @Override
    public IntFunction<String> prepare(Components components) {
      Noise missing = components.get(Noise.class, "no such noise");
      return index -> missing.description();
    }
  }

  @Test
  void handsOverEachResultOnceAndInOrder() {
    for (int threads : new int[] {1, 3}) {
      for (int size : new int[] {0, 1, 2, 2_001}) {
        List<Long> seen = new ArrayList<>();
        collect(new Squares(size, -1), threads, seen);
        assertThat(seen).isEqualTo(squares(size));
      }
    }
  }

  @Test
  void aFailureEndsTheJobAfterTheResultsBeforeIt() {
    List<Long> seen = new ArrayList<>();
    assertThatThrownBy(() -> collect(new Squares(500, 137), 3, seen))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("task 137 is refused");
    assertThat(seen).isEqualTo(squares(137));
  }

  @Test
  void aFailureToPrepareReachesTheCaller() {
    assertThatThrownBy(() -> component.run(new Unprepared(5), resources(3), (result, i) -> {}))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no such noise");
  }

  /** The job is too long to finish, so the first results must arrive while it runs. */
  @Test
  void theCallerCanEndAJobAndRunAnother() {
    RuntimeException enough = new IllegalStateException("enough");
    ObjIntConsumer<Long> stop =
        (result, index) -> {
          if (index == 10) {
            throw enough;
          }
        };
    assertThatThrownBy(() -> component.run(new Squares(Integer.MAX_VALUE, -1), resources(3), stop))
        .isSameAs(enough);
    List<Long> seen = new ArrayList<>();
    collect(new Squares(5, -1), 3, seen);
    assertThat(seen).isEqualTo(squares(5));
  }

  @Test
  void aBootstrapHasTheBitsOfASingleThread() {
    Nsvt alone = Nsvt.of(components);
    Nsvt spread = alone.withRunner(name).withThreads(3);
    assertThat(replicates(cluster().map(spread::withCluster).orElse(spread)))
        .isEqualTo(replicates(alone));
  }

  private static double[] replicates(Nsvt nsvt) {
    Series data = Simulated.of(nsvt, ModelSpec.DEFAULT, 300).series();
    Fitter fitter = nsvt.estimator().standardErrors(StandardErrors.BOOTSTRAP).replicates(12);
    return fitter.fit(data).bootstrap().orElseThrow().replicates("nu");
  }

  private void collect(Squares job, int threads, List<Long> seen) {
    Thread caller = Thread.currentThread();
    component.run(
        job,
        resources(threads),
        (result, index) -> {
          assertThat(Thread.currentThread()).as("the thread that gets results").isSameAs(caller);
          assertThat(index).as("the index of the next result").isEqualTo(seen.size());
          seen.add(result);
        });
  }

  private Resources resources(int threads) {
    return new Resources(components, threads, cluster());
  }

  private static List<Long> squares(int size) {
    return IntStream.range(0, size).mapToObj(i -> (long) i * i).toList();
  }
}
