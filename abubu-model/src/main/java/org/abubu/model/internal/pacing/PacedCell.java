package org.abubu.model.internal.pacing;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.abubu.model.internal.adaptive.CellEquations;
import org.abubu.model.internal.adaptive.CellInputs;

/** The stimuli and the parameters of one cell at a time, as the adaptive integrator asks for them. */
public final class PacedCell implements CellInputs {
    /** The cell, by its index in the grid's box. */
    public int index;

    private final Pacing pacing;
    private final IntToDoubleFunction[] sources;

    /** For each pulse train, the index of the constant that it adds to, or -1, and the index of its variable. */
    private final int[] fed;

    private final int[] variables;

    /** @param source gives, for a constant that no stimulus feeds, its value in each cell */
    public PacedCell(Pacing pacing, CellEquations cell, Function<String, IntToDoubleFunction> source) {
        this.pacing = pacing;
        List<String> constants = cell.constantNames;
        List<String> slots = pacing.slots(true);
        IntToDoubleFunction none = unused -> 0;
        sources = constants.stream()
                .map(name -> slots.contains(name) ? none : source.apply(name))
                .toArray(IntToDoubleFunction[]::new);
        fed = pacing.trains.stream()
                .mapToInt(train -> train.slot().map(constants::indexOf).orElse(-1))
                .toArray();
        variables = pacing.trains.stream()
                .mapToInt(train -> cell.names.indexOf(train.state()))
                .toArray();
    }

    @Override
    public void constants(double time, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = sources[i].applyAsDouble(index);
        }
        for (int k = 0; k < fed.length; k++) {
            PulseTrain train = pacing.trains.get(k);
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
            PulseTrain train = pacing.trains.get(k);
            if (train.pulse().holds() && train.cells().get(index) && train.startsAt(time)) {
                state[variables[k]] = train.amount();
            }
        }
    }
}
