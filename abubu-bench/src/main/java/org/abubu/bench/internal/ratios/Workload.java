package org.abubu.bench.internal.ratios;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the sides of some rows all compute.
 *
 * @param words the target and options of {@code abubu run}, without a back end
 * @param field the field that is compared
 * @param step the model's time that counts as one step
 * @param stride our side takes a multiple of this many steps, so that slow gates have their true share
 * @param level where the field is above this, a cell counts as active; NaN if that has no meaning
 * @param reference for sides that are held to the same accuracy, the options that make our solution all but exact. A
 *     step is then a whole run. Empty for sides that take the same steps
 */
record Workload(
        String name,
        List<String> words,
        Recipe start,
        String field,
        double step,
        int stride,
        double level,
        List<String> reference) {
    boolean matchesAccuracy() {
        return !reference.isEmpty();
    }

    /** Returns a model file or an example, followed by options that are split at blanks. */
    static List<String> words(Object target, String options) {
        return with(List.of(target.toString()), options);
    }

    static List<String> with(List<String> words, String options) {
        return Stream.concat(words.stream(), Stream.of(options.split(" ", -1)).filter(word -> !word.isEmpty()))
                .toList();
    }
}
