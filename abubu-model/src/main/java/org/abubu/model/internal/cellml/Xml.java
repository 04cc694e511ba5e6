package org.abubu.model.internal.cellml;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.abubu.ModelException;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.expr.Place;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** Parses XML into elements that know their places. A DOCTYPE is never loaded, and entities are refused. */
final class Xml extends DefaultHandler2 {
    private static final int DEEPEST = 300;
    private static final int MOST_NODES = 1_000_000; // O'Hara and Rudy's cell has about 10,000.
    private static final int MOST_NAMESPACES = 500;
    private static final Pattern DECLARATION = Pattern.compile("\\s*+<\\?xml\\s[^>]*+>");

    private final ModelSource source;
    private final Deque<Element> open = new ArrayDeque<>();
    private final AtomicInteger counted;
    private @Nullable Locator locator;
    private int namespaces;

    private Xml(ModelSource source, AtomicInteger counted) {
        this.counted = counted;
        this.source = source;
        open.push(new Element("", "document", Map.of(), source.at(0)));
    }

    /** @param counted the elements and attributes in all of a model's files, which take far more memory than their text */
    static Element parse(ModelSource source, AtomicInteger counted) {
        Xml handler = new Xml(source, counted);
        try {
            SAXParser parser = parser();
            parser.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
            parser.parse(new InputSource(new StringReader(withoutDeclaration(source.text()))), handler);
        } catch (SAXParseException e) {
            throw source.at(e.getLineNumber(), e.getColumnNumber()).error("not well-formed XML: " + e.getMessage());
        } catch (SAXException | IOException e) {
            throw handler.here().error("not well-formed XML: " + e.getMessage());
        }
        return handler.open.element().only();
    }

    private static SAXParser parser() {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setNamespaceAware(true);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("the JDK's XML parser cannot be made safe", e);
        }
    }

    /** The text is decoded already, and a blank line before the declaration should do no harm. Places are kept. */
    private static String withoutDeclaration(String text) {
        Matcher declaration = DECLARATION.matcher(text);
        return declaration.lookingAt()
                ? declaration.group().replaceAll("[^\\n]", " ") + text.substring(declaration.end())
                : text;
    }

    private Place here() {
        return locator == null ? source.at(0) : source.at(locator.getLineNumber(), locator.getColumnNumber());
    }

    @Override
    public void setDocumentLocator(Locator documentLocator) {
        locator = documentLocator;
    }

    @Override
    public void startElement(String namespace, String name, String qualified, Attributes attributes) {
        // The parser stands at the end of the tag, and no attribute can hold a '<'.
        Place place = source.at(source.text().lastIndexOf('<', here().offset() - 2));
        if (open.size() > DEEPEST) {
            throw place.error("elements are nested more than " + DEEPEST + " deep");
        }
        if (counted.addAndGet(1 + attributes.getLength()) > MOST_NODES) {
            throw place.error("the model has more than " + MOST_NODES + " XML elements and attributes");
        }
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < attributes.getLength(); i++) {
            if (attributes.getURI(i).isEmpty() || !values.containsKey(attributes.getLocalName(i))) {
                values.put(attributes.getLocalName(i), attributes.getValue(i));
            }
        }
        Element element = new Element(namespace, name, values, place);
        open.element().add(element);
        open.push(element);
    }

    /** The parser searches all open namespaces for each element, so their number is limited. */
    @Override
    public void startPrefixMapping(String prefix, String uri) {
        if (++namespaces > MOST_NAMESPACES) {
            throw here().error("more than " + MOST_NAMESPACES + " namespaces are declared at once");
        }
    }

    @Override
    public void endPrefixMapping(String prefix) {
        namespaces--;
    }

    @Override
    public void endElement(String namespace, String name, String qualified) {
        open.pop().close();
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        open.element().append(characters, start, length);
    }

    @Override
    public void internalEntityDecl(String name, String value) {
        throw entity(name);
    }

    @Override
    public void externalEntityDecl(String name, @Nullable String publicId, String systemId) {
        throw entity(name);
    }

    @Override
    public void skippedEntity(String name) {
        throw entity(name);
    }

    private ModelException entity(String name) {
        return here().error("XML entities are not supported, and none is ever loaded; write '" + name + "' out");
    }
}
