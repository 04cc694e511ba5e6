package org.abubu.internal.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.abubu.Gpu;
import org.abubu.internal.series.SeriesRows;

/** What one observer declared when it attached to a definition. */
public final class ObservationState {
    /** An observer: the object by which its owner can detach it, and the action that attaches it. */
    public record Source(Object key, Consumer<ObservationState> attach) {}

    /**
     * What an observer does after a step. It may be run after any step.
     *
     * @param nextNeeded gives, for the steps done, a step up to which the run may go without this action
     */
    public record Action(LongConsumer run, LongUnaryOperator nextNeeded) {}

    public final Gpu scope;
    public final States states = new States();
    public final Map<String, PublishedField> fields = new LinkedHashMap<>();
    /** The published series and a probe's trace, which a checkpoint keeps with the state. */
    public final Map<String, SeriesRows> tables = new LinkedHashMap<>();

    public final List<String> cellwise = new ArrayList<>();
    public final List<Runnable> onStart = new ArrayList<>();
    public final List<Action> afterStep = new ArrayList<>();

    /** Actions that bring the states up to date, before anything but a step can follow. */
    public final List<Runnable> afterSteps = new ArrayList<>();

    /** Actions that switch to an older form of the measurement, by the name of a state that only that form has. */
    public final Map<String, Runnable> olderForms = new LinkedHashMap<>();

    /** How many columns the table has in the checkpoints of earlier versions, if it has gained some since. */
    public int olderColumns = Integer.MAX_VALUE;

    final Source source;

    /** Tells apart observers whose states and names are alike. */
    String detail = "";

    ObservationState(Source source, Gpu scope) {
        this.source = source;
        this.scope = scope;
    }

    public void start() {
        onStart.forEach(Runnable::run);
    }

    /** Returns the text by which a checkpoint recognises this observation. */
    public String signature() {
        return signature(Integer.MAX_VALUE);
    }

    /** Returns the signature that the observation had when its tables had only their first columns. */
    public String signature(int columns) {
        StringBuilder text = new StringBuilder(String.join(",", fields.keySet()));
        tables.forEach((name, table) -> text.append(' ')
                .append(name)
                .append(table.columns.stream().limit(columns).toList()));
        return (text + " " + detail).strip();
    }

    /** Returns whether states of this shape can be continued, after switching to an older form if they have one. */
    public boolean adaptTo(Map<String, String> shape) {
        for (String name : List.copyOf(olderForms.keySet())) {
            if (shape.containsKey(name) && !states.shape().containsKey(name)) {
                states.textures.clear();
                states.arrays.clear();
                Objects.requireNonNull(olderForms.get(name)).run();
            }
        }
        return states.shape().equals(shape);
    }
}
