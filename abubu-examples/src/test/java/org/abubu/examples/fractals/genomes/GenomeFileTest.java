package org.abubu.examples.fractals.genomes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.abubu.ModelException;
import org.abubu.testing.SavedAs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GenomeFileTest {
    private static final String PLAIN = """
            <flame name="one" size="40 30" scale="20" rotate="-180">
              <xform weight="1" color="0.5" color_speed="0.25" opacity="0" linear="1" coefs="1 0 0 1 0.5 0"/>
              <xform weight="2" mobius="1" mobius_re_a="3" chaos="1 0.5"/>
              <symmetry kind="2"/>
              <palette count="2" format="RGB">FF0000 0033FF</palette>
            </flame>
            """;

    private static Genome genome(String text) {
        return GenomeFile.parse("a.flame", text).genome("1");
    }

    private static String changed(String from, String to) {
        assertThat(PLAIN).contains(from);
        return PLAIN.replace(from, to == null ? "" : to);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            linear="1"         | linear3D="1" flatten="1" name="x" var_color="1" crackle="0" crackle_z="2"
            linear="1"         | var1="0"
            linear="1"         | var="1 0 0"
            mobius_re_a        | Re_A
            color_speed="0.25" | symmetry="0.5"
            color="0.5"        | color="0.5 0"
            opacity="0"        | plotmode="off"
            scale="20"         | scale="5" zoom="1" cam_zoom="2" cam_pitch="0.0"
            rotate="-180"      | angle="3.141592653589793"
            name="one"         | name="salt & pepper"
            <flame n           | <?xml version="1.0"?><flame n
            <symmetry          | <finalxform enabled="0" swirl="1"/><edit><edit/></edit><symmetry
            <palette count="2" format="RGB">FF0000 0033FF</palette> | <colors count="2" data="00ff0000 000033ff"/>
            format="RGB">FF0000 0033FF | format="RGBA">FF0000FF0033FFFF
            <palette count="2" format="RGB">FF0000 0033FF</palette> | <color index="1" rgb="0 51 255"/><color index="0" rgba="255 0 0 255"/>
            """)
    void otherSpellingsGiveTheSameFlame(String from, String to) {
        assertThat(genome(changed(from, to))).isEqualTo(genome(PLAIN));
    }

    @ParameterizedTest
    @EnumSource(SavedAs.class)
    void readsWhatEditorsSave(SavedAs editor, @TempDir Path folder) throws IOException {
        assertThat(GenomeFile.read(editor.write(folder, "MY.FLAME", PLAIN)).genome("1"))
                .isEqualTo(genome(PLAIN));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            linear="1"      | crackle_z="1" crackle="1"       | a.flame:2: unknown variation 'crackle'
            linear="1"      | linear="1" linear_x="1"         | 'linear_x' is an unknown variation
            linear="1"      | linear="0,5"                    | 'linear' needs numbers
            linear="1"      | linear="NaN"                    | 'linear' needs numbers
            linear="1"      | spherical3D="1" bubble="1"      | 'spherical3D' is supported only
            1 0 0 1 0.5 0   | 1 0 0 1                         | 'coefs' needs 6 numbers
            weight="2"      | weight="-2"                     | a.flame:3: 'weight' cannot be negative
            chaos="1 0.5"   | chaos="0 0 0"                   | transform 2 lets no transform follow
            kind="2"        | kind="0"                        | asks for a random one
            kind="2"        | kind="256"                      | limit of 256 transforms
            scale="20"      | cam_pitch="0.3"                 | three dimensions
            size="40 30"    | size="40 0"                     | 'size' must be from 1
            0033FF          | 0033F                           | needs 12 hexadecimal digits
            </flame>        |                                 | not well-formed XML
            <symmetry       | <layer/><symmetry               | layers are not supported
            name="one"      | name="&x;"                      | not well-formed XML
            <flame n        | <!DOCTYPE a [<!ENTITY x "y">]><flame n | needs no DOCTYPE
            """)
    void mistakesAreNamed(String from, String to, String message) {
        assertThatThrownBy(() -> genome(changed(from, to)))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFlameIsChosenByNameOrNumberAndABadOneSpoilsNoOther() {
        String three = PLAIN + changed("one\" size=\"40", "Two\" size=\"50") + changed("linear", "unheard_of");
        for (String text : new String[] {three, "<Flames>" + three + "</Flames>"}) {
            GenomeFile file = GenomeFile.parse("a.flame", text);
            assertThat(file.names()).containsExactly("one", "Two", "one");
            assertThat(file.genome("two")).isEqualTo(file.genome("2")).isNotEqualTo(file.genome("1"));
            assertThat(file.grid("2").width()).isEqualTo(50);
            assertThatThrownBy(() -> file.genome("3"))
                    .hasMessageContaining("a.flame:14: unknown variation 'unheard_of'");
            assertThatThrownBy(() -> file.genome("one")).hasMessageContainingAll("more than one", "1 'one', 3 'one'");
            assertThatThrownBy(() -> file.genome("4")).hasMessageContaining("from 1 to 3");
        }
    }

    @Test
    void aBareAmpersandStaysInAName() {
        assertThat(GenomeFile.parse("a.flame", changed("one", "R&D &amp; more")).names())
                .containsExactly("R&D & more");
    }

    @Test
    void limitsAreKept() {
        assertThatThrownBy(() -> genome("<a>".repeat(2000))).hasMessageContaining("nested 1000 deep");
        assertThatThrownBy(() -> genome("<flame/>".repeat(10_001))).hasMessageContaining("10000 flames");
        assertThatThrownBy(() -> genome(" ")).hasMessageContaining("is empty");
        assertThat(GenomeFile.parse("a.flame", changed("40 30", "65536 16384"))
                        .grid("1")
                        .size())
                .startsWith(8192, 2048);
    }

    @Test
    void damagedFilesAreReadOrRefused() {
        String[] pieces = {"", "-", "1e99", "0", "9999999999", " ", "\"", "<", "&", "_", ".", "\0", "<xform/>", "é"};
        SplittableRandom random = new SplittableRandom(22);
        for (int trial = 0; trial < 400; trial++) {
            StringBuilder text = new StringBuilder(PLAIN);
            for (int edits = random.nextInt(1, 3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                at = random.nextBoolean() ? at : text.indexOf("=\"", at) + 2; // Most other edits only break the XML.
                text.replace(at, at + random.nextInt(2), pieces[random.nextInt(pieces.length)]);
            }
            assertThatCode(() -> GenomeFuzzer.fuzzerTestOneInput(text.toString().getBytes(StandardCharsets.UTF_8)))
                    .as("%s", text)
                    .doesNotThrowAnyException();
        }
    }
}
