package org.jpeps.reports.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** One of a report's SVG files, parsed, and so known to be well formed. */
record Drawing(Document document) {
  private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+");

  static Drawing of(Path folder, String name) {
    try {
      return new Drawing(
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(folder.resolve("plots/" + name + ".svg").toFile()));
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new AssertionError(e);
    }
  }

  static List<Double> numbers(Element element, String attribute) {
    return NUMBER
        .matcher(element.getAttribute(attribute))
        .results()
        .map(match -> Double.valueOf(match.group()))
        .toList();
  }

  static double number(Element element, String attribute) {
    return numbers(element, attribute).get(0);
  }

  List<Element> tagged(String tag) {
    NodeList nodes = document.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  List<Element> marks(String kind) {
    return tagged("*").stream().filter(mark -> mark.getAttribute("class").equals(kind)).toList();
  }

  /** Leaves out the legend's. */
  List<Element> onSites(String kind) {
    return marks(kind).stream()
        .filter(mark -> mark.getParentNode().getNodeName().equals("g"))
        .toList();
  }

  List<String> texts() {
    return tagged("text").stream().map(Element::getTextContent).toList();
  }

  /** The pixels x, y, x, y and so on of the first line in a colour. */
  List<Double> line(String colour) {
    return numbers(
        tagged("polyline").stream()
            .filter(line -> line.getAttribute("stroke").equals(colour))
            .findFirst()
            .orElseThrow(),
        "points");
  }
}
