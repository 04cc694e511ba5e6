package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.abubu.testing.GpuTest;
import org.abubu.testing.Outside.Result;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserClassesTest extends GpuTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void compile() throws IOException {
        Path source =
                Files.writeString(Files.createDirectory(folder.resolve("src")).resolve("Still.java"), """
                package lab;
                import java.util.List;
                import org.abubu.*;
                import org.abubu.sim.*;
                public class Still implements Scenario {
                  public List<Parameter> parameters() { return List.of(Parameter.real("gain", 2).range(0, 5)); }
                  public void define(Gpu gpu, Simulation.Builder sim) {
                    sim.field("level", Float32Texture.create(gpu, sim.grid()).field(Channel.R)).step(n -> {});
                  }
                  public static class Unshaded implements Scenario {
                    public void define(Gpu gpu, Simulation.Builder sim) { Shader.resource(Still.class, "step.frag"); }
                  }
                }""");
        String[] arguments = {
            "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", folder + "/classes", source.toString()
        };
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        Path jar = Files.createDirectory(folder.resolve("lib")).resolve("lab.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("lab/Still.class"));
            Files.copy(folder.resolve("classes/lab/Still.class"), out);
        }
    }

    @Test
    void listDescribesAClassFoundAmongAllJarsOfAFolder() {
        assertThat(Abubu.ok("list lab.Still --classpath", folder + "/lib/*"))
                .contains("gain = 2", "0 to 5", "fields   level");
    }

    @Test
    void aClassWithoutAClassPathIsToldToGiveOne() {
        assertThat(Abubu.run("run Still").err()).contains("a class with --classpath");
        assertThat(Abubu.run("run GrayScott").err()).contains("--classpath; did you mean 'gray-scott'?");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "Still | classes | did you mean 'lab.Still'?",
                "still | lib/lab.jar | did you mean 'lab.Still'?",
                "lab.Stlil | classes | did you mean 'lab.Still'?",
                "lab.Still.Unshaded | classes | did you mean 'lab.Still$Unshaded'?",
                "Still | classes/lab | its full name is lab.Still, and --classpath is the folder above",
                "Still | src | no compiled classes there",
                "Still.java | src | not of its file",
                "lab.Still | absent/* | no such file or folder",
                "lab.Still$Unshaded | classes | copy it to the folder of the compiled class"
            })
    void aMissSaysWhatToDo(String name, String place, String message) {
        Result result = Abubu.run("run " + name + " --classpath", folder + "/" + place);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }

    @Test
    void settingAParameterThatTheClassNeverReadsIsAnError() {
        Result result = Abubu.run(
                "run lab.Still --steps 2 --set gain=3 --classpath",
                folder.resolve("classes"),
                "--out",
                folder.resolve("unread.npy"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("parameter 'gain' has no effect");
        assertThat(folder.resolve("unread.npy")).doesNotExist();
    }
}
