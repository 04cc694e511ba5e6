package org.abubu.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.abubu.model.Equations;
import org.abubu.model.Model;
import org.abubu.sim.Parameter;
import picocli.CommandLine.Option;

/** The options that couple a cell model into tissue, by coefficients or by speeds, for all cells and by region. */
final class CouplingOptions {
    @Option(
            names = "--diffusion",
            paramLabel = "ALONG[,ACROSS][@TAG]",
            description = "Couple a cell model's membrane potential into tissue; cm²/ms. Repeats for regions.")
    List<String> diffusion = new ArrayList<>();

    @Option(
            names = "--velocity",
            paramLabel = "ALONG[,ACROSS][@TAG]",
            description = "In place of --diffusion, find the coefficients that give waves these speeds; cm/ms.")
    List<String> velocity = new ArrayList<>();

    boolean isGiven() {
        return !diffusion.isEmpty() || !velocity.isEmpty();
    }

    /** The name of the option that was given. */
    String option() {
        return velocity.isEmpty() ? "--diffusion" : "--velocity";
    }

    private List<Tagged> given() {
        if (!diffusion.isEmpty() && !velocity.isEmpty()) {
            throw new IllegalArgumentException("give --diffusion or --velocity, not both; a speed of 0 insulates");
        }
        return (velocity.isEmpty() ? diffusion : velocity)
                .stream().map(text -> Tagged.of(option(), text)).toList();
    }

    /** Whether some value differs along and across the fibres. */
    boolean hasTwoDirections() {
        return given().stream().anyMatch(each -> each.value().contains(","));
    }

    /** Returns the values along and across the fibres. */
    private double[] pair(Tagged text) {
        String example = velocity.isEmpty() ? "0.001 or 0.001,0.00025" : "0.06 or 0.06,0.02";
        double[] given = Arguments.numbers(option(), text.value(), 1, 2, example);
        if (given.length == 2 && !text.value().contains(".") && given[0] == 0 && given[1] != 0) {
            throw new IllegalArgumentException(option() + " " + text.value() + " is two numbers; use a decimal point");
        }
        return new double[] {given[0], given[given.length - 1]};
    }

    void applyTo(Model.Builder builder, Equations own, Supplier<String> potential) {
        if (!isGiven()) {
            return;
        }
        List<Tagged> plain =
                given().stream().filter(each -> each.tags().isEmpty()).toList();
        if (plain.size() != 1) {
            throw new IllegalArgumentException(
                    "give " + option() + " once without a tag, for the tissue in general, and"
                            + " again with @TAG for each region that differs");
        }
        double[] all = pair(plain.get(0));
        boolean two = hasTwoDirections();
        String variable = potential.get();
        Model.Builder coupled = velocity.isEmpty()
                ? (two ? builder.diffuse(variable, all[0], all[1]) : builder.diffuse(variable, all[0]))
                : (two ? builder.velocity(all[0], all[1]) : builder.velocity(all[0]));
        // A name that the file uses gets an underscore, so the model is asked for the names.
        List<String> names = coupled.build().parameters().stream()
                .map(Parameter::name)
                .filter(name ->
                        name.matches(Pattern.quote(velocity.isEmpty() ? "D_" + variable : "velocity") + "(_across)?_*"))
                .filter(name -> !own.parameters().contains(name))
                .toList();
        for (Tagged text : given()) {
            double[] values = pair(text);
            for (int tag : text.tags()) {
                names.forEach(name -> coupled.set(name, values[names.indexOf(name)], tag));
            }
        }
    }
}
