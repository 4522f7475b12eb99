package org.nsvt.spark;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.nsvt.api.InvalidInputException;

/** Names as users type them, of which Hadoop would take a colon for the end of a scheme. */
final class TablePaths {
  private TablePaths() {}

  static Path of(String name) {
    if (name.isEmpty()) {
      throw new InvalidInputException("the name of a table cannot be empty");
    }
    return name.matches("(?s)[A-Za-z][A-Za-z0-9+.-]*:[/\\\\].*")
        ? new Path(name)
        : new Path(null, null, name);
  }

  /**
   * The checked file system writes a checksum beside each file, and cannot name one with a colon.
   */
  static FileSystem unchecked(Path path, Configuration hadoop) throws IOException {
    FileSystem system = path.getFileSystem(hadoop);
    return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
  }
}
