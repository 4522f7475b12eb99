package org.nsvt.io.internal.columns;

import java.util.List;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;

/**
 * One column of a table.
 *
 * @param index its position from 0
 * @param name what messages and results call it
 * @param field its name without the ticker
 * @param ticker the series it belongs to in a wide file, or empty
 * @param labels everything the header rows say of it
 * @param kind what most of its first cells hold
 */
record Column(int index, String name, String field, String ticker, List<String> labels, Kind kind) {
  String key() {
    return Names.key(field);
  }
}
