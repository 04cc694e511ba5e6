package org.abubu.internal.settings;

import java.util.Map;
import org.abubu.Grid;
import org.jspecify.annotations.Nullable;

/** The contents of a preset. Its duration is 0 if the preset gives none. */
public record PresetSpec(
        String name, Map<String, Object> values, @Nullable Grid grid, double duration) {}
