package org.abubu.sim;

/** A measurement of any simulation. It reads fields after each step, and publishes fields and series of its own. */
@FunctionalInterface
public interface Observer {
    /** Makes what the measurement needs. It is called again, with a new observation, if the simulation is rebuilt. */
    void attach(Observation observation);
}
