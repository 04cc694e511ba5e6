package org.abubu.internal.settings;

import java.util.List;
import org.abubu.Grid;

/** What a scenario says about itself without a device. */
public interface ScenarioSpec {
    /** Returns the scenario's class, which gives the scenario its default name. */
    Class<?> type();

    List<ParameterSpec> parameters();

    List<PresetSpec> presets();

    Grid grid();
}
