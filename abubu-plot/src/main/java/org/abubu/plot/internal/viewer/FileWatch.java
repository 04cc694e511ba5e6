package org.abubu.plot.internal.viewer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Notices that files were saved. It polls by name, which works whether an editor writes in place or renames a new file
 * over the old, on any file system. A change is reported after one more poll with no change, so half a file is not
 * read.
 */
public final class FileWatch {
    private final Map<Path, String> accepted = new TreeMap<>();
    private Map<Path, String> previous = Map.of();

    /** Adds files, as they are now. */
    public void add(Collection<Path> files) {
        files.forEach(file -> accepted.computeIfAbsent(file, FileWatch::stamp));
    }

    /** Returns one of the files that have changed since they were last reported. */
    public Optional<Path> poll() {
        Map<Path, String> present = new HashMap<>();
        accepted.keySet().forEach(file -> present.put(file, stamp(file)));
        boolean still = present.equals(previous);
        previous = present;
        if (!still) {
            return Optional.empty();
        }
        Optional<Path> changed = accepted.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(present.get(entry.getKey())))
                .map(Map.Entry::getKey)
                .findFirst();
        accepted.putAll(present);
        return changed;
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
            return facts.lastModifiedTime() + " " + facts.size() + " " + facts.fileKey();
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
