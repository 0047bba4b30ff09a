package io.tvs.io.workbook;

import io.tvs.api.InputException;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * What a sheet's XML says beyond its cells, which the reader of cells does not report.
 *
 * @param merged the merged ranges, by their first row
 * @param hidden the hidden columns, from 0
 * @param uncalculated whether its formulas have only the 0 that a program puts in for a result
 */
record SheetLayout(
    Map<Integer, List<CellRangeAddress>> merged, BitSet hidden, boolean uncalculated) {
  /** The last column of a sheet is XFD. */
  private static final int COLUMNS = 16_384;

  /** Reads the sheet that the workbook refers to by {@code relation}. */
  static SheetLayout of(Path file, String relation) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      String book =
          zip.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches(Xlsx.WORKBOOK_PART))
              .findFirst()
              .orElseThrow();
      List<String> targets = new ArrayList<>();
      scan(
          zip,
          book.replace("xl/", "xl/_rels/") + ".rels",
          xml -> {
            if (attribute(xml, "Id").equals(relation)) {
              targets.add(attribute(xml, "Target"));
            }
          });
      AtomicBoolean stale = new AtomicBoolean();
      scan(zip, book, xml -> stale.compareAndSet(false, isTrue(xml, "fullCalcOnLoad")));
      String target = targets.get(0);
      Sheet sheet = new Sheet();
      scan(zip, target.startsWith("/") ? target.substring(1) : "xl/" + target, sheet);
      return new SheetLayout(sheet.merged, sheet.hidden, stale.get() && !sheet.anyResult);
    } catch (XMLStreamException | IllegalArgumentException e) {
      throw new InputException("the workbook is damaged (" + e.getMessage() + ")", e);
    }
  }

  private static void scan(ZipFile zip, String part, Visitor visitor)
      throws IOException, XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    ZipEntry entry =
        zip.stream()
            .filter(any -> any.getName().equalsIgnoreCase(part))
            .findFirst()
            .orElseThrow(
                () -> new InputException("the workbook has no part " + Words.shorten(part)));
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          visitor.start(xml);
        }
      }
    }
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private static boolean isTrue(XMLStreamReader xml, String name) {
    return attribute(xml, name).matches("1|true");
  }

  private interface Visitor {
    void start(XMLStreamReader element) throws XMLStreamException;
  }

  private static final class Sheet implements Visitor {
    private final Map<Integer, List<CellRangeAddress>> merged = new HashMap<>();
    private final BitSet hidden = new BitSet();
    private boolean inFormula;
    private boolean anyResult;

    @Override
    public void start(XMLStreamReader xml) throws XMLStreamException {
      switch (xml.getLocalName()) {
        case "c" -> inFormula = false;
        case "f" -> inFormula = true;
        case "v" -> anyResult |= inFormula && !xml.getElementText().matches("0?");
        case "mergeCell" -> {
          CellRangeAddress range = CellRangeAddress.valueOf(attribute(xml, "ref"));
          merged.computeIfAbsent(range.getFirstRow(), unused -> new ArrayList<>()).add(range);
        }
        case "col" -> {
          if (isTrue(xml, "hidden")) {
            hidden.set(
                Integer.parseInt(attribute(xml, "min")) - 1,
                Math.min(COLUMNS, Integer.parseInt(attribute(xml, "max"))));
          }
        }
        default -> {}
      }
    }
  }
}
