package org.abubu.model.internal.run;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.abubu.model.internal.adaptive.Surroundings;

/** The stimuli and the parameters of one cell at a time, as the adaptive integrator asks for them. */
final class PacedCell implements Surroundings {
    /** The cell, by its index in the grid's box. */
    int index;

    private final Pacing pacing;
    private final IntToDoubleFunction[] sources;

    /** For each train, the constant that it feeds, or -1, and its variable. */
    private final int[] fed;

    private final int[] variables;

    /** @param source gives, for a constant that no stimulus feeds, its value in each cell */
    PacedCell(
            Pacing pacing, List<String> states, List<String> constants, Function<String, IntToDoubleFunction> source) {
        this.pacing = pacing;
        List<String> slots = pacing.slots(true);
        IntToDoubleFunction none = cell -> 0;
        sources = constants.stream()
                .map(name -> slots.contains(name) ? none : source.apply(name))
                .toArray(IntToDoubleFunction[]::new);
        fed = pacing.trains.stream()
                .mapToInt(train -> train.slot().map(constants::indexOf).orElse(-1))
                .toArray();
        variables = pacing.trains.stream()
                .mapToInt(train -> states.indexOf(train.state()))
                .toArray();
    }

    @Override
    public void constants(double time, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = sources[i].applyAsDouble(index);
        }
        for (int k = 0; k < fed.length; k++) {
            Train train = pacing.trains.get(k);
            if (fed[k] >= 0 && train.cells().get(index) && train.isOn(time)) {
                values[fed[k]] += train.level();
            }
        }
    }

    @Override
    public double nextEdge(double time) {
        return pacing.nextEdge(time);
    }

    @Override
    public void impose(double time, double[] state) {
        for (int k = 0; k < fed.length; k++) {
            Train train = pacing.trains.get(k);
            if (train.pulse().holds() && train.cells().get(index) && train.startsAt(time)) {
                state[variables[k]] = train.amount();
            }
        }
    }
}
