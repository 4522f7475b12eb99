package org.nsvt.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.nsvt.api.InvalidInputException;

/** Java serialisation, which jobs and results promise, whichever serialiser Spark is set to use. */
final class Wire {
  private Wire() {}

  static byte[] pack(Serializable value) {
    return SerializationUtils.serialize(value);
  }

  // The caller knows what it packed.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T> T unpack(byte[] bytes) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try (ObjectInputStream in =
        new ClassLoaderObjectInputStream(loader, new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ClassNotFoundException e) {
      throw new InvalidInputException(
          "the class " + e.getMessage() + " is missing on Spark; add its jar to spark.jars", e);
    }
  }
}
