package org.abubu.examples.fractals.genomes;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** Finds the flames in a text, under any root element or none. A DOCTYPE is refused, so no entity can be declared. */
final class FlameXml extends DefaultHandler {
    private static final int DEEPEST = 1000; // An Electric Sheep's ancestry is a tree of <edit> elements.
    private static final int MOST_NODES = 1_000_000;
    private static final int MOST_FLAMES = 10_000;
    private static final String ROOT = "file";
    private static final Pattern DECLARATION = Pattern.compile("<\\?xml(?=\\s)");
    /** Apophysis writes the ampersand of a flame's name as it is. */
    private static final Pattern BARE_AMPERSAND = Pattern.compile("&(?!#?\\w{1,32};)");
    /** Stands for such an ampersand while the text is parsed. Unicode keeps this code for such uses. */
    private static final String AMPERSAND = "\uFDD0";

    private final FlameTag.Source source;
    private final List<FlameTag> flames = new ArrayList<>();
    private final Deque<FlameTag> open = new ArrayDeque<>();
    private Locator locator = new LocatorImpl();
    private int nodes;

    private FlameXml(FlameTag.Source source) {
        this.source = source;
    }

    static List<FlameTag> flames(FlameTag.Source source) {
        // Inside a root of our own, each declaration becomes an instruction that means nothing.
        String body = DECLARATION.matcher(source.text()).replaceAll("<?was");
        body = BARE_AMPERSAND.matcher(body).replaceAll(AMPERSAND);
        FlameXml handler = new FlameXml(source);
        try {
            parser().parse(new InputSource(new StringReader("<" + ROOT + ">" + body + "</" + ROOT + ">")), handler);
        } catch (SAXException | IOException e) {
            int line = e instanceof SAXParseException placed ? placed.getLineNumber() : handler.line();
            throw source.error(
                    line,
                    body.contains("<!DOCTYPE")
                            ? "a flame file needs no DOCTYPE, and none is ever loaded; delete it"
                            : "not well-formed XML: " + e.getMessage());
        }
        if (handler.flames.isEmpty()) {
            throw source.error(0, body.isBlank() ? "the file is empty" : "has no <flame> element");
        }
        return handler.flames;
    }

    private static SAXParser parser() throws SAXException {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            SAXParser parser = factory.newSAXParser();
            // The defaults of these limits differ between releases of Java.
            parser.setProperty("http://www.oracle.com/xml/jaxp/properties/elementAttributeLimit", "10000");
            parser.setProperty("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", "0");
            return parser;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("the JDK's XML parser lacks a feature", e);
        }
    }

    private int line() {
        return locator.getLineNumber();
    }

    @Override
    public void setDocumentLocator(Locator documentLocator) {
        locator = documentLocator;
    }

    @Override
    public void startElement(String namespace, String local, String name, Attributes attributes) {
        nodes += 1 + attributes.getLength();
        if (nodes > MOST_NODES || open.size() > DEEPEST) {
            throw source.error(
                    line(),
                    "the file is over the limit of " + MOST_NODES + " elements and attributes, nested " + DEEPEST
                            + " deep");
        }
        Map<String, String> values = new LinkedHashMap<>(4);
        for (int i = 0; i < attributes.getLength(); i++) {
            values.put(
                    attributes.getQName(i).toLowerCase(Locale.ROOT),
                    attributes.getValue(i).replace(AMPERSAND, "&"));
        }
        FlameTag tag = new FlameTag(name.toLowerCase(Locale.ROOT), values, source, line());
        if (tag.name.equals("flame") || tag.name.equals("jwf-flame")) {
            if (flames.size() == MOST_FLAMES) {
                throw tag.error("the file is over the limit of " + MOST_FLAMES + " flames");
            }
            flames.add(tag);
        } else if (!open.isEmpty()) {
            open.element().children.add(tag);
        }
        open.push(tag);
    }

    @Override
    public void endElement(String namespace, String local, String name) {
        open.pop();
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        if (open.element().name.equals("palette")) {
            open.element().content.append(characters, start, length);
        }
    }
}
