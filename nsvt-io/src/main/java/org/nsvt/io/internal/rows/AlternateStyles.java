package org.nsvt.io.internal.rows;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.transform.TransformerException;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.nsvt.io.internal.bytes.Source;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * Unwraps cell styles inside {@code mc:AlternateContent}. POI skips them, which shifts the index of
 * every later style, so that cells get the wrong number format.
 */
final class AlternateStyles {
  private AlternateStyles() {}

  /** Returns {@code xlsx} if it has no such style, and otherwise a corrected temporary copy. */
  static Path resolve(Path xlsx, Source source)
      throws IOException, OpenXML4JException, SAXException, TransformerException {
    Document styles;
    String partName;
    try (OPCPackage parts = OPCPackage.open(xlsx.toFile(), PackageAccess.READ)) {
      List<PackagePart> found = parts.getPartsByContentType(XSSFRelation.STYLES.getContentType());
      if (found.isEmpty()) {
        return xlsx;
      }
      partName = found.getFirst().getPartName().getName();
      try (InputStream in = found.getFirst().getInputStream()) {
        styles = XMLHelper.newDocumentBuilder().parse(in);
      }
    }
    if (!unwrapStyles(styles)) {
      return xlsx;
    }
    Path copy = source.createTempFile();
    try (OutputStream out = Files.newOutputStream(copy)) {
      Files.copy(xlsx, out);
    }
    try (FileSystem zip = FileSystems.newFileSystem(copy);
        OutputStream out = Files.newOutputStream(zip.getPath(partName))) {
      XMLHelper.newTransformer().transform(new DOMSource(styles), new StreamResult(out));
    }
    return copy;
  }

  /** Replaces each wrapper by the style of its last branch, and returns whether there was one. */
  private static boolean unwrapStyles(Document styles) {
    Node list = styles.getElementsByTagNameNS("*", "cellXfs").item(0);
    boolean changed = false;
    for (Node node = list == null ? null : list.getFirstChild();
        node != null;
        node = node.getNextSibling()) {
      if (node instanceof Element wrapper && "AlternateContent".equals(wrapper.getLocalName())) {
        NodeList branches = wrapper.getElementsByTagNameNS("*", "xf");
        if (branches.getLength() > 0) {
          node = branches.item(branches.getLength() - 1);
          wrapper.getParentNode().replaceChild(node, wrapper);
          changed = true;
        }
      }
    }
    return changed;
  }
}
