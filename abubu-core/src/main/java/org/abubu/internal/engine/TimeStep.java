package org.abubu.internal.engine;

import org.abubu.Gpu;
import org.abubu.internal.settings.RunSettings;
import org.abubu.internal.spi.Core;

/** The time step of a run, chosen from the scenario's default and the user's settings. */
public final class TimeStep {
    private double dt;
    private double scenarioDefault;
    private boolean readByScenario;

    /** Returns the step in force, or 0 if the scenario has no time. */
    public double dt() {
        return dt;
    }

    public double orOne() {
        return dt > 0 ? dt : 1;
    }

    /** As {@link #orOne}, and notes that the scenario can follow a step other than its default. */
    public double read() {
        readByScenario = true;
        return orOne();
    }

    /** Returns the first step at or after a time. */
    public long stepAt(double time) {
        double steps = time / orOne();
        return (long) Math.ceil(steps - 1e-12 * steps - 1e-9);
    }

    public void choose(double own, RunSettings settings) {
        double before = dt;
        scenarioDefault = own;
        dt = settings.timeStep > 0 ? settings.timeStep : own;
        if (settings.timeStep == 0 && settings.sampleInterval > 0) {
            double divisor = settings.sampleInterval / Math.ceil(settings.sampleInterval / own * (1 - 1e-12));
            dt = Math.abs(divisor - own) <= 1e-12 * own ? own : divisor;
        }
        readByScenario &= dt == before;
    }

    /** Compiles the step into a scope's solvers. A scenario that cannot follow another step keeps its default. */
    void offerTo(Gpu scope, RunSettings settings) {
        if (dt == 0 && settings.timeStep > 0) {
            throw new IllegalArgumentException("this scenario counts steps, not time, so it takes no time step");
        }
        if (dt > 0 && !Core.offerConstant(scope, "dt", dt) && dt != scenarioDefault && !readByScenario) {
            if (settings.timeStep > 0) {
                throw new IllegalArgumentException("this scenario's time step is fixed: no shader of it has an unset"
                        + " 'uniform float dt', and define does not read Simulation.timeStep()");
            }
            dt = scenarioDefault;
        }
    }
}
