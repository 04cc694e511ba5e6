package org.abubu.model.internal.cellml;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.expr.Algebra;
import org.abubu.model.internal.expr.ModelSource;
import org.abubu.model.internal.system.Inlining;
import org.abubu.model.internal.system.ModelFiles;

/** One CellML file, indexed. The files that it imports are opened when something from them is needed. */
final class Document {
    /** The documents of one model, each parsed once. */
    static final class Cache {
        private final ModelFiles files;
        private final Inlining inlining;
        private final AtomicInteger xmlNodes = new AtomicInteger();
        private final Map<ModelSource, Document> documents = new HashMap<>();

        Cache(ModelFiles files, Algebra algebra) {
            this.inlining = new Inlining(algebra);
            this.files = files;
        }

        Document of(ModelSource source) {
            return documents.computeIfAbsent(source, unused -> new Document(Xml.parse(source, xmlNodes), this));
        }

        private Document importedBy(Element link) {
            String href = link.required("href");
            boolean escaped = href.contains("%") && !href.matches("(?s).*%(?!\\p{XDigit}{2}).*");
            String name = escaped ? URLDecoder.decode(href.replace("+", "%2B"), StandardCharsets.UTF_8) : href;
            return of(files.open(name, link.place));
        }
    }

    final Element model;
    private final Cache cache;
    private final UnitScope units;
    private final Map<String, Element> components = new LinkedHashMap<>();
    private final Map<Element, Element> importOf = new HashMap<>();
    private final Map<String, List<String>> encapsulated = new HashMap<>();
    private final Map<String, Set<String>> terms = new HashMap<>();

    private Document(Element model, Cache cache) {
        if (!model.is("model") || !model.namespace.matches("http://www.cellml.org/cellml/(1\\.[01]|2\\.0)#")) {
            throw model.error("expected the <model> of CellML 1.0, 1.1 or 2.0, but found <" + model.name + ">"
                    + (model.namespace.isEmpty() ? " without a namespace" : " of " + model.namespace));
        }
        this.model = model;
        this.cache = cache;
        this.units = new UnitScope(model, null, cache.inlining);
        model.children("component").forEach(this::addComponent);
        for (Element link : model.children("import")) {
            for (Element component : link.children("component")) {
                addComponent(component);
                importOf.put(component, link);
            }
            for (Element imported : link.children("units")) {
                units.define(
                        imported, () -> cache.importedBy(link).units.require(imported.required("units_ref"), imported));
            }
        }
        model.children("encapsulation").forEach(this::readHierarchy);
        model.children("group").stream().filter(Document::isEncapsulation).forEach(this::readHierarchy);
        readAnnotations(model);
    }

    private void addComponent(Element component) {
        if (components.put(component.identifier("name"), component) != null) {
            throw component.error("there are two components named '" + component.identifier("name") + "'");
        }
    }

    private static boolean isEncapsulation(Element group) {
        return group.children("relationship_ref").stream()
                .anyMatch(ref -> ref.attribute("relationship").orElse("").equals("encapsulation"));
    }

    private void readHierarchy(Element parent) {
        for (Element child : parent.children("component_ref")) {
            component(child.required("component"), child);
            parent.attribute("component")
                    .ifPresent(name -> encapsulated
                            .computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(child.required("component")));
            readHierarchy(child);
        }
    }

    /** Collects RDF statements of the form "#id is ...#term", wherever they stand. */
    private void readAnnotations(Element element) {
        Optional<String> about = element.attribute("about").map(Document::fragment);
        for (Element child : element.children) {
            if (about.isPresent() && (child.is("is") || child.is("isVersionOf"))) {
                child.attribute("resource")
                        .ifPresent(term -> terms.computeIfAbsent(about.get(), unused -> new HashSet<>())
                                .add(fragment(term)));
            }
            readAnnotations(child);
        }
    }

    private static String fragment(String uri) {
        return uri.substring(uri.lastIndexOf('#') + 1);
    }

    /** Whether an element is annotated with a term of the Oxford metadata, or has it for its id as older files do. */
    boolean isMarked(Element element, String term) {
        return element.attribute("id")
                .filter(id ->
                        id.equals(term) || terms.getOrDefault(id, Set.of()).contains(term))
                .isPresent();
    }

    Element component(String name, Element use) {
        return Optional.ofNullable(components.get(name))
                .orElseThrow(() ->
                        use.error("unknown component '" + name + "'" + Names.didYouMean(name, components.keySet())));
    }

    Set<String> componentNames() {
        return components.keySet();
    }

    /** A component's name and those of all that it encapsulates. */
    Set<String> subtree(String root) {
        Set<String> names = new LinkedHashSet<>();
        for (Deque<String> rest = new ArrayDeque<>(List.of(root)); !rest.isEmpty(); ) {
            String name = rest.remove();
            if (names.add(name)) {
                rest.addAll(encapsulated.getOrDefault(name, List.of()));
            }
        }
        return names;
    }

    /** The document that a component is imported from, if the component is imported. */
    Optional<Document> origin(Element component) {
        return Optional.ofNullable(importOf.get(component)).map(cache::importedBy);
    }

    UnitScope unitsOf(Element component) {
        return new UnitScope(component, units, cache.inlining);
    }
}
