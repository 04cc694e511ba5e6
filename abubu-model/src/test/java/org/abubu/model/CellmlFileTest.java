package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.abubu.ModelException;
import org.abubu.internal.spi.support.Names;
import org.abubu.model.internal.system.Quantity;
import org.abubu.model.internal.system.Reserved;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellmlFileTest {
    /** dE/dt = drive - k·E in volts and seconds, with k given per ms and a drive from 0.1 s on. */
    private static final String CELL = """
            <units name="ms"><unit units="second" prefix="milli"/></units>
            <units name="per_ms"><unit units="ms" exponent="-1"/></units>
            <units name="slope"><unit units="volt"/><unit units="hertz"/></units>
            <component name="rates"><variable name="k" units="per_ms" initial_value="0.002"/></component>
            <component name="cell">
              <variable name="t" units="second"/>
              <variable name="E" id="e" units="volt" initial_value="-0.08"/>
              <variable name="k" units="hertz"/>
              <variable name="drive" id="d" units="slope"/>
              [[ (eq (diff <bvar>$t</bvar> $E) (minus $drive (times $k $E)))
                 (eq $drive <piecewise><piece>#3 (geq $t #0.1)</piece><otherwise>#0</otherwise></piecewise>) ]]
            </component>
            <connection component_1="rates" component_2="cell">
              <map_variables variable_1="k" variable_2="k"/>
            </connection>
            """;

    /** Writes out a shorthand for MathML: (op ...) applies, $a is a variable, #1 a number, and [[ ]] is math. */
    private static String model(String version, String body) {
        return "<model name=\"m\" xmlns=\"http://www.cellml.org/cellml/" + version
                + "#\" xmlns:xlink=\"http://www.w3.org/1999/xlink\">\n"
                + body.replaceAll("\\((\\w+)", "<apply><$1/>")
                        .replace(")", "</apply>")
                        .replaceAll("\\$(\\w+)", "<ci>$1</ci>")
                        .replaceAll("#(-?\\d[\\d.]*)", "<cn>$1</cn>")
                        .replace("[[", "<math xmlns=\"http://www.w3.org/1998/Math/MathML\">")
                        .replace("]]", "</math>")
                + "</model>\n";
    }

    static Equations cellml(String body) {
        return Equations.parse("m.cellml", model("2.0", body));
    }

    private static Equations growingAt(String formula) {
        return cellml("<component name='c'><variable name='t' units='dimensionless'/>"
                + "<variable name='x' units='dimensionless' initial_value='2'/>"
                + "[[ (eq (diff <bvar>$t</bvar> $x) " + formula + ") ]]</component>");
    }

    @Test
    void convertsUnitsAcrossConnectionsAndToMillisecondsAndMillivolts() {
        Equations cell = cellml(CELL).withPotential("cell.E");
        assertThat(cell.states()).containsExactly("V");
        assertThat(cell.parameters()).containsExactly("rates.k");
        assertThat(cell.system().timeUnit()).isEqualTo("ms");
        assertThat(cell.warnings()).isEmpty();
        assertThat(new AtStart(cell).initial("V")).isEqualTo(-80);
        assertThat(new AtStart(cell).with(Reserved.TIME, 99).rate("V")).isCloseTo(0.16, within(1e-15));
        assertThat(new AtStart(cell).with(Reserved.TIME, 100).rate("V")).isCloseTo(3.16, within(1e-14));
        assertThat(new AtStart(cellml(CELL)).rate("E")).isCloseTo(0.16e-3, within(1e-18));
    }

    @Test
    void findsRolesByAnnotationElseByNameElseAsks() {
        Equations unnamed = cellml(CELL);
        assertThat(unnamed.potential()).isEmpty();
        assertThatThrownBy(unnamed.system()::requireStimulus).hasMessageContaining("--own-stimulus");
        assertThat(unnamed.withStimulus("none").system().requireStimulus()).isEmpty();
        assertThatThrownBy(() -> unnamed.withStimulus("driev")).hasMessageContaining("did you mean 'drive'?");
        String annotations = """
                <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:b="urn:qualifiers">
                  <r:Description r:about="#e"><b:is r:resource="urn:o#membrane_voltage"/></r:Description>
                  <r:Description r:about="#d"><b:is r:resource="urn:o#membrane_stimulus_current"/></r:Description>
                </r:RDF>""";
        for (Equations cell : List.of(
                cellml(CELL + annotations),
                cellml(CELL.replace("E", "Vm").replace("drive", "I_stim")),
                unnamed.withPotential("E").withStimulus("drive"))) {
            AtStart late = new AtStart(cell).with(Reserved.TIME, 200);
            assertThat(cell.system().requireStimulus()).isPresent();
            assertThat(late.rate("V")).isCloseTo(3.16, within(1e-14));
            assertThat(late.with(Reserved.OWN_STIMULUS, 0).rate("V")).isCloseTo(0.16, within(1e-14));
        }
    }

    /** The right sides are identities or exact values, at x = 2. */
    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            (plus $x #1 (minus $x) (times $x $x $x)) § 9
            (root <degree>#3</degree> (minus (power $x #3))) § -2
            (plus (root #9) (log #1000) (log <logbase>$x</logbase> #32)) § 11
            (plus (floor #-1.5) (ceiling #1.2) (abs #-3) (rem #-7 #4) (factorial #5)) § 120
            (plus (min $x #5 #-1) (max $x #1)) § 1
            (plus (lt #1 $x #3) (lt #1 $x #2) (xor <true/> $x) (or <false/> (not (neq $x #2)))) § 2
            (plus (sec (arcsec $x)) (csc (arccsc $x)) (cot (arccot $x)) (coth (arccoth $x))) § 8
            (plus (sinh (arcsinh (minus $x))) (cosh (arccosh $x)) (tanh (arctanh #0.5))) § 0.5
            (plus (sech (arcsech #0.5)) (csch (arccsch $x)) (cos <pi/>) (ln <exponentiale/>)) § 2.5
            (plus <cn type='e-notation'> 1.5 <sep/> 2 </cn> <cn type='rational'>1<sep/>4</cn>) § 150.25
            <semantics>$x<annotation>why</annotation></semantics> § 2
            <piecewise><piece>#1 (gt $x #1)</piece><piece>#5 (gt $x #0)</piece><otherwise>#7</otherwise></piecewise> § 1
            """)
    void knowsTheOperators(String formula, double value) {
        assertThat(new AtStart(growingAt(formula)).rate("x")).isCloseTo(value, within(1e-12));
    }

    @Test
    void readsEquationsEitherWayRoundAndInitialValuesByName() {
        Equations equations = cellml("""
                <component name="c">
                  <variable name="t" units="dimensionless"/>
                  <variable name="x" units="dimensionless" initial_value="a"/>
                  <variable name="y" units="dimensionless" initial_value="x"/>
                  <variable name="a" units="dimensionless" initial_value="3"/>
                  <variable name="b" units="dimensionless"/>
                  <variable name="g" units="dimensionless"/>
                  <variable name="r" units="dimensionless"/>
                  [[ (eq $a $b) (eq $g #5) (eq (times $b $g) (diff <bvar>$t</bvar> $x))
                     (eq $r (diff <bvar>$t</bvar> $x)) (eq (diff <bvar>$t</bvar> $y) (minus $r)) ]]
                </component>""");
        assertThat(equations.parameters()).containsExactly("c.a", "c.g");
        AtStart start = new AtStart(equations).with("c.a", 4);
        assertThat(start.initial("y")).isEqualTo(4);
        assertThat(start.rate("y")).isEqualTo(-20);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            (minus $drive § (minus $driv § 11 § unknown name 'driv' in the component 'cell'; did you mean 'drive'?
            name="k" units="hertz" § name="k" units="volt" § 15 § unit mismatch: 'rates.k' in per_ms (second^-1) is
            units="slope"/> § units="slop"/> § 10 § unknown units 'slop'; did you mean 'slope'?
            units="second" prefix § units="per_ms" prefix § 2 § 'per_ms' depends on itself, in the cycle per_ms -> ms
            prefix="milli" § prefix="mili" § 2 § unknown prefix 'mili'; did you mean 'milli'?
            <piece>#3 § <piece>$drive § 12 § has it inside a <piecewise>
            ` initial_value="-0.08"` § `` § 8 § has no initial value
            ` initial_value="0.002"` § `` § 11 § has no value
            "0.002" § "0,002" § 5 § expected a finite number, but found '0,002'
            name="k" units="hertz" § name="k" units="hertz" initial_value="1" § 9 § has an initial value, and so has
            component_2="cell" § component_2="cel" § 14 § unknown component 'cel'; did you mean 'cell'?
            (eq $drive § (eq (exp $drive) § 12 § determines 'cell.drive' but is not linear in it
            <bvar>$t § <bvar><degree>#2</degree>$t § 11 § derivatives of higher order are not supported
            (times $k § (int $k § 11 § the MathML operator <int> is not supported
            (times $k $E) § (divide $k) § 11 § <divide> takes two operands, not 1
            <variable name="t" § <reset/><variable name="t" § 7 § <reset> lacks the attribute 'variable'
            <variable name="t" § <reaction/><variable name="t" § 7 § reactions (<reaction>) are not supported
            name="drive" § name="a*/b" § 10 § the name must be
            </connection> § </connexion> § 16 § not well-formed XML
            """)
    void namesTheCauseAndThePlace(String from, String to, int line, String message) {
        assertThat(CELL).contains(from);
        assertThatThrownBy(() -> cellml(CELL.replace(from, to))).isInstanceOfSatisfying(ModelException.class, e -> {
            assertThat(e).hasMessageContaining(message).hasMessageContaining(line + " | ");
            assertThat(e.line()).isEqualTo(line);
            assertThat(e.column()).isPositive();
        });
    }

    @Test
    void theCaretStandsAtTheElement() {
        assertThatThrownBy(() -> cellml(CELL.replace("variable_2=\"k\"", "\nvariable_2=\"t\"")))
                .hasMessageStartingWith("m.cellml:15:3: unit mismatch");
    }

    @Test
    void aMismatchWithinAnEquationIsAWarning() {
        assertThat(cellml(CELL.replace("name=\"k\" units=\"hertz\"", "name=\"k\" units=\"per_ms\""))
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("m.cellml:11: unit mismatch: terms of this equation differ by a factor of 1000");
    }

    @Test
    void importsAComponentTwiceWithWhatItEncapsulates(@TempDir Path folder) throws IOException {
        Files.createDirectory(folder.resolve("my parts"));
        Files.writeString(
                folder.resolve("units.cellml"),
                model("1.1", "<units name='minute'><unit units='second' multiplier='60'/></units>"));
        Files.writeString(
                folder.resolve("my parts/cell.cellml"),
                model("1.1", CELL.replaceAll("<connection (.*)>", "<connection><map_components $1/>") + """
                        <component name="unused"><variable name="q" units="volt" initial_value="1"/></component>
                        <group><relationship_ref relationship="encapsulation"/>
                          <component_ref component="cell"><component_ref component="rates"/></component_ref>
                        </group>"""));
        Path main = Files.writeString(folder.resolve("pair.cellml"), model("2.0", """
                <import xlink:href="units.cellml"><units name="min" units_ref="minute"/></import>
                <import xlink:href="my%20parts/cell.cellml">
                  <component name="a" component_ref="cell"/><component name="b" component_ref="cell"/>
                </import>
                <component name="clock"><variable name="t" units="min"/></component>
                <connection component_1="clock" component_2="a"><map_variables variable_1="t" variable_2="t"/></connection>
                <connection component_1="clock" component_2="b"><map_variables variable_1="t" variable_2="t"/></connection>
                """));
        Equations pair = Equations.read(main);
        assertThat(pair.states()).containsExactly("a.E", "b.E");
        assertThat(pair.parameters()).containsExactly("rates.k", "b_rates.k");
        assertThat(pair.files()).hasSize(3);
        AtStart start = new AtStart(pair).with("b_rates.k", 0.004);
        assertThat(start.rate("a.E")).isCloseTo(0.16e-3, within(1e-18));
        assertThat(start.rate("b.E")).isCloseTo(0.32e-3, within(1e-18));

        Files.writeString(main, model("2.0", importing("pair.cellml")));
        assertThatThrownBy(() -> Equations.read(main)).hasMessageContaining("the imports form a cycle");
        Files.writeString(main, model("2.0", importing("gone.cellml")));
        assertThatThrownBy(() -> Equations.read(main)).hasMessageContaining("pair.cellml:2:1: there is no file");
    }

    private static String importing(String href) {
        return "<import xlink:href='" + href + "'><component name='a' component_ref='a'/></import>";
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void loadsNoDtdEntityOrUrl(@TempDir Path folder) throws IOException {
        try (ServerSocketChannel server = ServerSocketChannel.open()) {
            server.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0))
                    .configureBlocking(false);
            String url = "http://127.0.0.1:" + server.socket().getLocalPort() + "/m";
            Path file = folder.resolve("m.cellml");
            Files.writeString(
                    file, "\n<?xml version='1.0'?><!DOCTYPE model SYSTEM '" + url + "'>" + model("2.0", CELL));
            assertThat(Equations.read(file).states()).containsExactly("E");
            for (String entity : List.of("e SYSTEM '" + url + "'", "% e SYSTEM '" + url + "'", "e 'text'")) {
                Files.writeString(file, "<!DOCTYPE model [<!ENTITY " + entity + ">]>" + model("2.0", CELL + "&e;"));
                assertThatThrownBy(() -> Equations.read(file)).hasMessageContaining("XML entities are not supported");
            }
            for (String href : List.of(url, file.toUri().toString(), file.toString())) {
                Files.writeString(file, model("2.0", importing(href)));
                assertThatThrownBy(() -> Equations.read(file)).hasMessageContaining("is not a relative path");
            }
            assertThat(server.accept()).isNull();
        }
    }

    @Test
    void refusesOtherXmlAndDeepNesting() {
        assertThatThrownBy(() -> Equations.parse("m", "<sbml/>")).hasMessageContaining("but found <sbml>");
        assertThatThrownBy(() -> Equations.parse("m.cellml", "")).hasMessageContaining("not well-formed XML");
        assertThatThrownBy(() -> growingAt("(exp ".repeat(5000) + "$x" + ")".repeat(5000)))
                .hasMessageContaining("nested more than 300 deep");
        assertThat(growingAt("(sin ".repeat(290) + "$x" + ")".repeat(290)).states())
                .containsExactly("x");
    }

    @Test
    void aFileWithAnElementMissingIsReadOrRefusedButNeverCrashes() {
        String whole = model("2.0", CELL);
        Random random = new Random(5);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            int at = random.nextInt(whole.length());
            String text = whole.substring(0, at)
                    + whole.substring(at)
                            .replaceFirst(trial % 2 == 0 ? "<(\\w+)>.*?</\\1>|<[^<>]*/>" : " \\w+=\"[^\"]*\"", "");
            try {
                assertThat(Equations.parse("m.cellml", text).states()).doesNotHaveDuplicates();
            } catch (ModelException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 299);
    }

    /** The counts, resting potentials and pulses are those that the files' papers and annotations give. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            beeler_reuter_model_1977,                       8, -84.62, 10,  0.5
            courtemanche_ramirez_nattel_model_1998,        21, -81.18, 50,  -2000
            hodgkin_huxley_squid_axon_model_1952_modified,  4, -75,    10,  -20
            luo_rudy_1991,                                  8, -83.85, 100, -25.5
            noble_model_1962,                               4, -87,    0,   0
            noble_model_1991,                              17, -93,    100, -6
            ohara_rudy_2011_endo,                          41, -87,    10,  -80
            ten_tusscher_model_2006_epi,                   19, -85.23, 10,  -52
            """)
    void readsPublishedModels(String name, int states, double rest, double start, double amplitude) throws IOException {
        Equations cell = Equations.read(Outside.shared("data/cellml/" + name + ".cellml"));
        assertThat(cell.states()).hasSize(states).startsWith("V");
        assertThat(new AtStart(cell).initial("V")).isCloseTo(rest, within(0.005));
        AtStart pulse = new AtStart(cell).with(Reserved.TIME, start + 0.1);
        assertThat(cell.system()
                        .requireStimulus()
                        .map(Quantity::value)
                        .map(pulse::value)
                        .orElse(0.0))
                .isEqualTo(amplitude);
        assertThat(pulse.with(Reserved.OWN_STIMULUS, 0).rate("V")).isEqualTo(new AtStart(cell).rate("V"));
    }

    @Test
    void constantsGoByTheirBareNamesWhereThoseAreUnique() {
        List<String> names = List.of("INa.GNa", "a.k", "b.k", "b.K", "V");
        assertThat(Names.requireQualified("parameter", "gna", names)).isEqualTo("INa.GNa");
        assertThat(Names.requireQualified("parameter", "K", names)).isEqualTo("b.K");
        assertThat(Names.requireQualified("field", "membrane.V", names)).isEqualTo("V");
        assertThat(Names.findQualified("IKr.GNa", names)).isEmpty();
        assertThatThrownBy(() -> Names.requireQualified("parameter", "k", names))
                .hasMessage("the parameter 'k' could be any of a.k, b.k");
    }
}
