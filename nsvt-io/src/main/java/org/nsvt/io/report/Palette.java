package org.nsvt.io.report;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Reduces a picture to 256 colours, which makes its PNG several times smaller. */
final class Palette {
  private static final int COLOURS = 256;
  private static final int WHITE = 0xffffffff;

  private Palette() {}

  /** Keeps every ink exactly, and then the commonest blends at the edges of marks. */
  static BufferedImage reduce(BufferedImage image) {
    int width = image.getWidth();
    int height = image.getHeight();
    // The image is TYPE_INT_ARGB, so its elements are its colours.
    int[] pixels = (int[]) image.getRaster().getDataElements(0, 0, width, height, null);
    Map<Integer, Integer> counts = new HashMap<>();
    for (int k = 1; k < pixels.length; k++) {
      if (pixels[k] != pixels[k - 1]) {
        counts.merge(pixels[k], 1, Integer::sum);
      }
    }
    Stream<Integer> inks =
        Stream.concat(Stream.of(WHITE), Stream.of(Ink.values()).map(ink -> ink.argb));
    Stream<Integer> blends =
        counts.keySet().stream().sorted().sorted(Comparator.comparing(counts::get).reversed());
    int[] palette =
        Stream.concat(inks, blends).distinct().limit(COLOURS).mapToInt(Integer::intValue).toArray();

    Map<Integer, Byte> nearest = new HashMap<>();
    byte[] indices = new byte[pixels.length];
    for (int k = 0; k < pixels.length; k++) {
      indices[k] =
          k > 0 && pixels[k] == pixels[k - 1]
              ? indices[k - 1]
              : nearest.computeIfAbsent(pixels[k], colour -> nearest(palette, colour));
    }
    IndexColorModel model =
        new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
    BufferedImage reduced =
        new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, model);
    reduced.getRaster().setDataElements(0, 0, width, height, indices);
    return reduced;
  }

  private static byte nearest(int[] palette, int colour) {
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int k = 0; k < palette.length; k++) {
      int distance = 0;
      for (int shift = 0; shift <= 16; shift += 8) {
        int difference = ((palette[k] >> shift) & 0xff) - ((colour >> shift) & 0xff);
        distance += difference * difference;
      }
      if (distance < least) {
        best = k;
        least = distance;
      }
    }
    return (byte) best;
  }
}
