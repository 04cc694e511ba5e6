package org.abubu.examples.fractals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.examples.fractals.genomes.Genome;
import org.abubu.examples.fractals.genomes.GenomeFile;
import org.abubu.examples.fractals.genomes.GenomeRenderer;
import org.abubu.plot.Runner;
import org.abubu.sim.Parameter;
import org.abubu.sim.Scenario;
import org.abubu.sim.Simulation;
import org.abubu.sim.Sweepable;

/**
 * The fractal flames of a file in flam3's XML, as Apophysis, JWildfire and Electric Sheep write it, drawn by the
 * algorithm of Draves and Reckase, "The Fractal Flame Algorithm".
 */
public final class Flam3 implements Sweepable {
    private static final String SAMPLE = """
            <flame name="wreath" size="480 480" scale="150" brightness="4" gamma="3">
              <xform weight="1" color="0" julian="1" julian_power="5" julian_dist="-1" coefs="0.8 0.5 -0.5 0.8 0.35 0"/>
              <xform weight="0.4" color="1" bubble="0.5" linear="0.1" coefs="1 0 0 1 0 0.4"/>
              <color index="0" rgb="30 110 255"/>
              <color index="128" rgb="255 70 120"/>
              <color index="255" rgb="255 220 90"/>
            </flame>""";

    private final GenomeFile file;
    private final String entry;

    private Flam3(GenomeFile file, String entry) {
        this.file = file;
        this.entry = entry;
    }

    /** Draws the file that the first argument names, or else a sample. */
    public static void main(String[] args) throws IOException {
        boolean named = args.length > 0 && !args[0].startsWith("--");
        Flam3 flames = named ? read(Path.of(args[0])) : new Flam3(GenomeFile.parse("sample", SAMPLE), "1");
        Runner.run("flam3", flames, Arrays.copyOfRange(args, named ? 1 : 0, args.length));
    }

    /** Reads a file, whose first flame is then the default. */
    public static Flam3 read(Path file) throws IOException {
        return new Flam3(GenomeFile.read(file), "1");
    }

    /** Makes another flame the default, with its own picture size. It is given by its number from 1, or its name. */
    public Flam3 withEntry(String chosen) {
        return new Flam3(file, chosen);
    }

    /** Returns the names of the file's flames, in order. */
    public List<String> names() {
        return file.names();
    }

    private Parameter entry() {
        return Parameter.text("entry", entry)
                .rebuilds()
                .description("a flame's name, or its number from 1 to " + names().size());
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(Stream.of(entry()), GenomeRenderer.parameters().stream())
                .toList();
    }

    @Override
    public Grid grid() {
        return file.grid(entry);
    }

    @Override
    public void define(Gpu gpu, Simulation.Builder sim) {
        Genome genome = file.genome(sim.simulation().text(entry()));
        // A checkpoint holds this name, and so cannot be continued with a flame that has been edited.
        sim.name("a flame with the fingerprint " + genome.fingerprint());
        new GenomeRenderer(gpu, sim, genome).define(sim);
    }

    @Override
    public Map<String, String> identity() {
        return Map.of("flame file", file.fingerprint());
    }

    @Override
    public Optional<Scenario> ensemble(Map<String, Consumer<Field>> varied) {
        return Optional.empty();
    }
}
