package org.nsvt.studies.rolling;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.function.ObjIntConsumer;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.Job;
import org.nsvt.api.TaskRunner;

/** Treats a job as a cluster would: each task gets a deserialised copy, and the last runs first. */
public final class SerialisingRunner {
  private SerialisingRunner() {}

  /** Returns an entry point that runs jobs this way. */
  public static Nsvt nsvt() {
    Components real = Markets.NSVT.components();
    TaskRunner runner =
        proxy(TaskRunner.class, (self, method, args) -> run((Job<?>) args[0], real, args[2]));
    return Nsvt.of(
        proxy(
            Components.class,
            (self, method, args) ->
                method.getName().equals("get") && args[0] == TaskRunner.class
                    ? runner
                    : method.invoke(real, args)));
  }

  @SuppressWarnings("unchecked")
  private static Object run(Job<?> job, Components components, Object results) throws Exception {
    Object[] done = new Object[job.size()];
    for (int index = done.length - 1; index >= 0; index--) {
      done[index] = copy(((Job<?>) copy(job)).prepare(components).apply(index));
    }
    for (int index = 0; index < done.length; index++) {
      ((ObjIntConsumer<Object>) results).accept(done[index], index);
    }
    return null;
  }

  private static Object copy(Object value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
