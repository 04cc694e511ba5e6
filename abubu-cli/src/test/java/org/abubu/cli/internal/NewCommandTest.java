package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.abubu.cli.internal.gallery.Gallery;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NewCommandTest {
    /** What a user's project depends on: core, model, plot and their libraries. */
    private static final String LIBRARY = Stream.of(
                    System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.matches(".*(abubu-(examples|cli)[/\\\\]target|test-classes|-tests\\.jar).*"))
            .filter(entry -> !entry.matches(".*(picocli|progressbar|jline|junit|jqwik|assertj|archunit).*"))
            .collect(Collectors.joining(File.pathSeparator));

    @TempDir
    Path folder;

    static Set<String> programs() {
        return Gallery.programs().keySet();
    }

    /** Returns the files that the command lists. */
    private List<Path> copy(String name) {
        return Abubu.ok("new --from " + name, folder).lines().map(Path::of).toList();
    }

    private String compile(List<Path> files) {
        Path classes = folder.resolve("target/classes");
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", LIBRARY, "-d", classes.toString()));
        files.stream()
                .map(Path::toString)
                .filter(name -> name.endsWith(".java"))
                .forEach(arguments::add);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, messages, arguments.toArray(String[]::new));
        assertThat(status).as(messages.toString()).isZero();
        return classes + File.pathSeparator + folder.resolve("src/main/resources");
    }

    @ParameterizedTest
    @MethodSource("programs")
    void aCopiedExampleCompilesAndDrawsWithTheLibraryAlone(String name) throws IOException {
        Class<?> program = Gallery.programs().get(name);
        String own = compile(copy(name));
        assertThat(folder.resolve("pom.xml")).content().contains("<exec.mainClass>" + program.getName() + "<");

        ProcessBuilder java = Outside.java(program, "--steps", "2").directory(folder.toFile());
        java.command().set(java.command().indexOf("-cp") + 1, own + File.pathSeparator + LIBRARY);
        java.command().addAll(1, List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        if (Gallery.needsCompute(name)) {
            java.environment().keySet().removeIf(variable -> variable.matches("MESA_\\w+_OVERRIDE"));
        }
        Outside.Result result = Outside.run(java);
        Outside.need(!result.err().contains("OpenGL 4.3"), "needs OpenGL 4.3");
        assertThat(result.status()).as(result.err()).isZero();
        assertThat(folder).isDirectoryContaining(file -> file.toString().endsWith(".png"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gray-scott", "wave", "mandelbrot", "barkley", "fenton-karma"})
    void aPaperExampleIsOneShortClassAndOneFileOfEquations(String name) throws IOException {
        List<Path> files = copy(name);
        assertThat(files).hasSize(2);
        assertThat(Files.readAllLines(files.get(0))).hasSizeLessThanOrEqualTo(110);
        assertThat(files.get(1).toString()).matches(".*\\.(frag|ode)");
    }

    @Test
    void theCommandRunsAnEditedCopyAndNotTheBundledExample() throws IOException {
        List<Path> files = copy("barkley");
        Files.writeString(files.get(1), "void main() { editedByTheUser; }");
        String line = "run " + Gallery.named("barkley").program().getName() + " --steps 1 --classpath";
        assertThat(Abubu.run(line, compile(files), "--out", folder.resolve("u.npy"))
                        .err())
                .contains("editedByTheUser");
    }

    @Test
    void aFolderWithFilesIsRefusedAndLeftAsItWas() throws IOException {
        Path mine = Files.writeString(folder.resolve("pom.xml"), "mine");
        Outside.Result result = Abubu.run("new", folder);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(folder + " already has files");
        assertThat(folder.toFile().list()).containsExactly("pom.xml");
        assertThat(Abubu.run("new", mine).err()).contains("is a file");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void aMistypedExampleGetsASuggestionAndNoFolder() {
        Outside.Result result = Abubu.run("new --from grey-scott", folder.resolve("mine"));
        assertThat(result.err()).contains("did you mean 'gray-scott'");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aSweepOfACopyIsNotContinuedAfterAnEditOfItsClass() throws IOException {
        List<Path> files = copy("barkley");
        String line = "sweep " + Gallery.named("barkley").program().getName()
                + " --vary a=0.7,0.8 --steps 1 --size 8x8 --no-pictures --classpath";
        Abubu.ok(line, compile(files), "--out", folder.resolve("sweep"));
        Files.writeString(files.get(0), Files.readString(files.get(0)).replace("\"barkley\"", "\"mine\""));
        assertThat(Abubu.run(line, compile(files), "--out", folder.resolve("sweep"))
                        .err())
                .contains("class file was");
    }

    @Test
    void aCopyFollowsAChangedAndAnAddedParameterOfItsModelFile() throws IOException {
        List<Path> files = copy("gray-scott");
        Files.writeString(files.get(1), Files.readString(files.get(1)).replace("feed=0.035", "feed=0.09, extra=2"));
        assertThat(Abubu.ok("list " + Gallery.named("gray-scott").program().getName() + " --classpath", compile(files)))
                .contains("feed = 0.09", "extra = 2");
    }
}
