package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.abubu.testing.SavedAs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SavedModelsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(SavedAs.class)
    void anOdeFileLoadsHoweverAnEditorSavedIt(SavedAs editor) throws IOException {
        editor.write(folder, "values.inc", "PAR A = 0.25, MU = 2 # “Größe” …\n");
        Equations equations = Equations.read(editor.write(folder, "MY CELL.ODE", """
                #include .\\values.inc
                INIT X = 6
                F(U) = A*U + \\
                    MU
                DX/DT = IF(X > 1) THEN(F(X)) ELSE(EXP(T))
                @ TOTAL = 7, METH = EULER
                DONE
                """));
        assertThat(new AtStart(equations).rate("X")).isEqualTo(3.5);
        assertThat(equations.system().options().duration()).hasValue(7);
        assertThat(equations.parameters()).containsExactly("A", "MU");
        assertThat(equations.name()).isEqualTo("MY CELL");
        assertThat(equations.warnings()).isEmpty();
    }

    /** The declaration goes on saying UTF-8, whatever the editor did. */
    @ParameterizedTest
    @EnumSource(SavedAs.class)
    void aCellmlFileLoadsHoweverAnEditorSavedIt(SavedAs editor) throws IOException {
        String rate = "<apply><times/>\n<ci> x\n</ci><cn type='e-notation'> 2.5\n<sep/> -1 </cn></apply>";
        String text = "<?xml version='1.0' encoding='UTF-8'?>\n<!-- “Größe” in µm … -->\n"
                + Cellml.model(Cellml.component("c", Cellml.variable("x", 6), Cellml.rate("x", rate)));
        assertThat(new AtStart(Equations.read(editor.write(folder, "MY CELL.CELLML", text))).rate("x"))
                .isEqualTo(1.5);
    }

    @Test
    void aNameKeepsItsLettersInUnicodeAndIsRefusedInLatin1() throws IOException {
        String text = "par µ=2\nx'=µ\n";
        assertThat(Equations.read(SavedAs.UTF_16_LITTLE_ENDIAN.write(folder, "a.ode", text))
                        .parameters())
                .containsExactly("µ");
        Path latin = SavedAs.WINDOWS.write(folder, "b.ode", text);
        assertThatThrownBy(() -> Equations.read(latin)).hasMessageContainingAll("b.ode:1", "save it as UTF-8");
    }

    @Test
    void aCommentInLatin1LeavesNamesInUtf8Alone() throws IOException {
        Path file = Files.writeString(folder.resolve("m.ode"), "α'=1\n");
        Files.writeString(file, "# Größe", StandardCharsets.ISO_8859_1, StandardOpenOption.APPEND);
        assertThat(Equations.read(file).states()).containsExactly("α");
    }

    @Test
    void anIncludeInCapitalsIsACommentButNotSilently() {
        assertThat(Equations.parse("m.ode", "#INCLUDE START.INC\n#Include the leak.\nx'=1")
                        .warnings())
                .singleElement()
                .asString()
                .contains("m.ode:1", "lower case");
    }

    @Test
    void aFormulaMayBePastedFromATypesetPage() {
        assertThat(ComplexMap.parse("\uFEFFSIN(Z)^2\t−\u00a0PI·C\r\n").glsl())
                .isEqualTo(ComplexMap.parse("sin(z)^2-pi*c").glsl());
    }

    /** The first release took each such byte for Windows-1252, and sweep folders hold the fingerprint of that text. */
    @Test
    void aSweepKnowsAModelInLatin1AsTheSameModelInUtf8() throws IOException {
        String text = "# Größe\nx'=1\n";
        assertThat(Model.builder(Equations.read(SavedAs.WINDOWS.write(folder, "a.ode", text)))
                        .build()
                        .identity())
                .isEqualTo(Model.builder(Equations.read(Files.writeString(folder.resolve("b.ode"), text)))
                        .build()
                        .identity());
    }
}
