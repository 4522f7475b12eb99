package org.nsvt.studies.montecarlo;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.Job;
import org.nsvt.api.TaskRunner;

/** A runner that treats a job as a cluster does: serialised both ways, and last task first. */
public final class Shipping implements TaskRunner {
  private Shipping() {}

  /** Returns the components of {@code nsvt} with this as their only runner. */
  public static Nsvt of(Nsvt nsvt) {
    Components real = nsvt.components();
    return Nsvt.of(
        (Components)
            java.lang.reflect.Proxy.newProxyInstance(
                Shipping.class.getClassLoader(),
                new Class<?>[] {Components.class},
                (proxy, method, arguments) ->
                    method.getName().equals("get") && arguments[0] == TaskRunner.class
                        ? new Shipping()
                        : method.invoke(real, arguments)));
  }

  @Override
  public String description() {
    return "serialises jobs and results";
  }

  @Override
  public <R extends Serializable> void run(
      Job<R> job, Resources resources, ObjIntConsumer<R> results) {
    IntFunction<R> tasks = copy(job).prepare(resources.components());
    Map<Integer, R> done = new TreeMap<>();
    for (int index = job.size() - 1; index >= 0; index--) {
      done.put(index, copy(tasks.apply(index)));
    }
    done.forEach((index, result) -> results.accept(result, index));
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
