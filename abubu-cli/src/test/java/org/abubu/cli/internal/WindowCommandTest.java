package org.abubu.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.abubu.internal.io.Png;
import org.abubu.sim.Checkpoint;
import org.abubu.testing.Desk;
import org.abubu.testing.Desk.Patch;
import org.abubu.testing.Display;
import org.abubu.testing.Outside;
import org.abubu.view.Colormap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The gallery in the real window, under Xvfb. */
class WindowCommandTest {
    private static final int REST = Colormap.VIRIDIS.color(0);

    /** The upper half of viridis, and nothing else in the window. */
    private static final IntPredicate EXCITED = color -> (color >> 8 & 0xff) > 0x90 + Math.max(0, (color & 0xff) - 0x60)
            && (color >> 16) < 0xb0
            && (color & 0xff) < 0x8c;

    @TempDir
    Path folder;

    private static ProcessBuilder abubu(String... arguments) {
        ProcessBuilder command = Outside.java(Main.class, arguments);
        command.command().addAll(1, List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        return command;
    }

    @Test
    void aClickStartsAWaveInFentonKarmaAndAnEditOfItsShaderReloads() throws IOException {
        Path shader = Files.createDirectories(folder.resolve("org/abubu/examples/cardiac"))
                .resolve("fenton-karma.frag");
        Files.copy(Outside.root().resolve("src-shaders/examples/cardiac/fenton-karma.frag"), shader);
        ProcessBuilder command = abubu(
                "run", "fenton-karma", "--set=code=hand-written", "--size", "128x128", "--steps", "0", "--window");
        int classPath = command.command().indexOf("-cp") + 1;
        command.command()
                .set(classPath, folder + File.pathSeparator + command.command().get(classPath));
        try (Desk desk = new Desk(command, folder)) {
            desk.see("the sheet", shot -> shot.find(REST).count() > 100_000);
            desk.click(800, 250, 1);
            // The touch is 19 pixels in radius, so that only a travelling wave gets further.
            desk.await("a wave", () -> {
                desk.xdotool("key", "--repeat", 20, "period");
                return desk.shot().find(EXCITED, 650, 100, 950, 400).top() < 250 - 35;
            });
            Patch wave = desk.shot().find(EXCITED, 650, 100, 950, 400);
            assertThat(wave.x(0.5)).isBetween(794, 806);
            assertThat(wave.y(0.5)).isBetween(244, 256);

            Files.writeString(shader, Files.readString(shader) + "// saved\n");
            desk.hear("reloaded fenton-karma.frag");
            assertThat(desk.closeWindow("fenton-karma")).as(desk.err()).isZero();
        }
    }

    @Test
    void theWheelZoomsAJuliaSetAndThePrintedCommandDrawsTheSame() throws IOException {
        String printed;
        String[] run = {
            "run",
            "formula",
            "--size",
            "64x64",
            "--set",
            "f=z^2 * (1) + c",
            "--set",
            "span=3",
            "--field",
            "count",
            "--range=-1,30",
            "--colormap",
            "inferno",
            "--window"
        };
        try (Desk desk = new Desk(abubu(run), folder)) {
            desk.see("the picture", shot -> shot.color(301, 1) == 0xffffff);
            desk.click(850, 250, 4);
            desk.drag(700, 400, 710, 380, 3);
            desk.xdotool("key", "c");
            printed = desk.line("abubu run formula .*");
            assertThat(printed).contains(" 'f=z^2 * (1) + c' ", " x=", " y=", " c_re=", " c_im=");
            assertThat(Double.parseDouble(printed.replaceFirst(".* span=(\\S+).*", "$1")))
                    .isBetween(1.0, 2.9);
            picture(desk, 1);
        }
        // A shell runs the line as it stands, with a function in place of the launcher.
        ProcessBuilder again = abubu();
        again.environment().put("JAVA", again.command().get(0));
        again.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        again.command(
                Outside.program("sh"),
                "-c",
                "abubu() { exec \"$JAVA\" " + Main.class.getName() + " \"$@\"; }; " + printed);
        try (Desk desk = new Desk(again, folder)) {
            desk.see("the picture", shot -> shot.color(301, 1) == 0xffffff);
            desk.xdotool("mousemove", 850, 250, "key", "c");
            assertThat(desk.line("abubu .*")).isEqualTo(printed);
            picture(desk, 2);
        }
        assertThat(folder.resolve("formula-002.png")).hasSameBinaryContentAs(folder.resolve("formula-001.png"));
    }

    /** Takes a screenshot once the status line says no more than "finished". */
    private static void picture(Desk desk, int number) {
        desk.xdotool("mousemove", 5, 715);
        desk.see(
                "the end",
                shot -> shot.find(color -> color != shot.color(1119, 719), 400, 695, 1040, 720)
                                .count()
                        == 0);
        desk.xdotool("key", "s");
        desk.hear("wrote formula-00" + number + ".png");
    }

    @Test
    void aModelFilesPhasePlaneShowsItsOrbit() throws IOException {
        Files.writeString(folder.resolve("circle.ode"), "z'=1\nx'=-y\ny'=x\ninit x=1\n@ dt=0.01,total=7\n");
        try (Desk desk =
                new Desk(abubu("run", "circle.ode", "--view", "phase=x,y", "--time=6.5", "--window"), folder)) {
            desk.see("the trace", shot -> shot.color(301, 1) == 0xffffff);
            desk.enter(250, 12 + 4 * 29 + 12, "max");
            desk.see("the pause", shot -> shot.color(20, 20) == 0x2563c4);
            Desk.Shot shot = desk.shot();
            IntPredicate probe = color -> color == 0xd62728;
            Patch orbit = shot.find(probe, 300, 346, 1120, 692);
            // The unit circle fills the box round it, and passes through (0.6, 0.8) but not the middle.
            int x = orbit.x(0.8);
            int y = orbit.y(0.9);
            assertThat(shot.find(probe, x - 3, y - 3, x + 4, y + 4).count()).isPositive();
            assertThat(shot.find(probe, orbit.x(0.2), orbit.y(0.8), orbit.x(0.8), orbit.y(0.2))
                            .count())
                    .isZero();
            desk.xdotool("key", "c");
            assertThat(desk.line("abubu .*")).endsWith("--window --field x --view phase=x,y");
        }
    }

    @Test
    void aSpaceTimeChartTakesTheChosenColoursAndStaysInThePrintedCommand() throws IOException {
        String options = "--size 64 --steps 200 --window --view space-time --colormap inferno --range=-1,0";
        try (Desk desk = new Desk(abubu(("run barkley " + options).split(" ")), folder)) {
            int top = Colormap.named("inferno").color(1);
            desk.see(
                    "the record",
                    shot -> shot.find(top).right() - shot.find(top).left() > 500);
            desk.xdotool("mousemove", 5, 715, "key", "c", "s");
            assertThat(desk.line("abubu .*")).isEqualTo("abubu run barkley " + options);
            desk.hear("wrote barkley-001.png");
        }
        Png.Pixels saved = Png.read(folder.resolve("barkley-001.png"));
        assertThat(saved.height).as("the picture and a title").isEqualTo(692 + 28);
        assertThat(Arrays.copyOfRange(saved.argb, 692 * saved.width, saved.argb.length))
                .contains(0xffffffff, 0xff000000);
    }

    @Test
    void aViewThatDoesNotSuitTheWindowIsRefusedWithTheReason() throws IOException {
        Map<String, String> mistakes = Map.of(
                "--size=16 --view=channels", "the view 'channels' needs a sheet, not the grid 16",
                "--size=16x16 --view=phase=u,u", "takes two different fields, not 'u,u'",
                "--size=16x16 --view=surfac", "did you mean 'surface'",
                "--size=16x16 --view=surface --camera=0,90", "an elevation from 5 to 85, not 0 and 90",
                "--size=16x16 --camera=0,30", "--camera is for a field in 3D or --view surface");
        try (Display display = new Display()) {
            mistakes.forEach((options, message) -> {
                Outside.Result result =
                        Outside.run(display.on(abubu(("run barkley --window --exit " + options).split(" "))));
                assertThat(result.status()).as(options).isEqualTo(2);
                assertThat(result.err()).contains(message);
            });
        }
    }

    @Test
    void aTimedRunClosesByItselfAndKeepsBelowItsFrameRate() throws IOException {
        try (Display display = new Display()) {
            Outside.Result result = Outside.run(display.on(abubu(
                    "run", "wave", "--size", "32x32", "--steps", "40", "--window", "--fps", "10", "--exit", "--json")));
            assertThat(result.status()).as(result.err()).isZero();
            JsonObject rates = JsonParser.parseString(result.out()).getAsJsonObject();
            assertThat(rates.get("framesPerSecond").getAsDouble()).isPositive().isLessThanOrEqualTo(10);
            assertThat(rates.get("stepsPerSecond").getAsDouble())
                    .isGreaterThanOrEqualTo(rates.get("framesPerSecond").getAsDouble());
        }
    }

    @Test
    void aRunThatPassesThroughTheWindowByCheckpointsEqualsAnUnbrokenOne() throws IOException {
        Path first = folder.resolve("first.ckpt");
        Path second = folder.resolve("second.ckpt");
        Abubu.ok("run gray-scott --size 32x32 --steps 600 --out", folder.resolve("whole.npy"));
        Abubu.ok("run gray-scott --size 32x32 --steps 100 --checkpoint", first, "--out", folder.resolve("early.npy"));
        try (Display display = new Display()) {
            Outside.Result result = Outside.run(display.on(abubu(
                    "run",
                    "gray-scott",
                    "--resume",
                    first.toString(),
                    "--steps",
                    "500",
                    "--window",
                    "--exit",
                    "--checkpoint",
                    second.toString())));
            assertThat(result.status()).as(result.err()).isZero();
        }
        String rest = Abubu.ok("run gray-scott --steps 600 --resume", second, "--out", folder.resolve("parts.npy"));
        assertThat(rest).contains("32x32");
        assertThat(folder.resolve("parts.npy")).hasSameBinaryContentAs(folder.resolve("whole.npy"));
    }

    @Test
    void aSignalSavesTheCheckpointAndTheRecording() throws IOException {
        ProcessBuilder command = abubu("run", "wave", "--size=32x32", "--steps=0", "--window", "--checkpoint=end.ckpt");
        try (Desk desk = new Desk(command, folder)) {
            desk.see("the picture", shot -> shot.color(301, 1) == 0xffffff);
            desk.xdotool("mousemove", 850, 250, "key", "v", "period", "period", "s");
            desk.hear("wrote wave-001.png");
            assertThat(desk.terminate()).as(desk.err()).isEqualTo(128 + 15);
        }
        String film = folder.resolve("wave-001.mp4").toString();
        assertThat(Outside.run(Outside.program("ffprobe"), film).status()).isZero();
        Abubu.ok("run wave --steps 9 --resume", folder.resolve("end.ckpt"), "--out", folder.resolve("parts.npy"));
        Abubu.ok("run wave --steps 9 --size 32x32 --out", folder.resolve("whole.npy"));
        assertThat(folder.resolve("parts.npy")).hasSameBinaryContentAs(folder.resolve("whole.npy"));
    }

    @Test
    void aResetInTheWindowDoesNotReplaceTheResumedCheckpoint() throws IOException {
        Path night = folder.resolve("night.ckpt");
        Abubu.ok("run wave --size 32x32 --steps 50 --checkpoint", night);
        ProcessBuilder command =
                abubu("run", "wave", "--steps=50", "--window", "--resume=night.ckpt", "--checkpoint=night.ckpt");
        try (Desk desk = new Desk(command, folder)) {
            desk.see("the picture", shot -> shot.color(301, 1) == 0xffffff);
            desk.xdotool("mousemove", 850, 250, "key", "r", "s");
            desk.hear("wrote wave-001.png");
            desk.terminate();
        }
        assertThat(Checkpoint.read(night).steps()).isEqualTo(50);
        assertThat(Checkpoint.read(folder.resolve("wave-001.ckpt")).steps()).isZero();
    }

    @Test
    void withNoDisplayTheHeadlessOptionsAreNamed() {
        ProcessBuilder command = abubu("run", "wave", "--window");
        command.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY"));
        Outside.Result result = Outside.run(command);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err())
                .startsWith("abubu: ")
                .contains("no display", "--out FILE.png", "--out FILE.mp4", "--trace");
    }
}
