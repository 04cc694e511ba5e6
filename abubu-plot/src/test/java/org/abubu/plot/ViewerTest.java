package org.abubu.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.abubu.internal.io.Png;
import org.abubu.plot.internal.ui.Theme;
import org.abubu.testing.Desk;
import org.abubu.testing.Desk.Patch;
import org.abubu.testing.Desk.Shot;
import org.abubu.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Works the real window, under Xvfb, as a user would. */
class ViewerTest {
    private static final int PANEL = 300;
    private static final int ROW = 29;
    private static final int PRESET_ABOVE = 7 * ROW;
    private static final int ITEM = 25;
    private static final int ENTRY = 250;
    private static final int FIRST_PROBE = 0xd62728;

    /** A wave that has spread six cells from one: 1 + 4 (1 + ... + 6). */
    private static final int WAVE = 85;

    @TempDir
    Path folder;

    private Desk open(String... arguments) throws IOException {
        return open(1, arguments);
    }

    private Desk open(int density, String... arguments) throws IOException {
        Files.writeString(folder.resolve("demo.frag"), Demos.SHADER);
        ProcessBuilder command = Outside.java(Demos.class, arguments);
        command.command().addAll(1, List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        return new Desk(command, folder, density);
    }

    /** Returns the field's place. Its rows are told from the colour bar's by their length. */
    private static Patch field(Shot shot) {
        Patch all = shot.find(Demos.REST);
        if (all.count() < 10_000) {
            return all;
        }
        Patch row = shot.find(color -> color == Demos.REST, 0, all.top(), 1600, all.top() + 1);
        return shot.find(color -> color == Demos.REST, row.left(), 0, row.right() + 1, 1200);
    }

    private static Patch awaitField(Desk desk) {
        return field(desk.see("the field", shot -> shot.find(Demos.REST).count() > 10_000));
    }

    /** Returns the row of the lowest slider. */
    private static int lastSlider(Shot shot) {
        return shot.find(color -> color == Theme.ACCENT, 0, 0, PANEL, 720).bottom() - 1;
    }

    @Test
    void aClosedListAndAMovedBrushLeaveNoPixelsBehind() throws IOException {
        try (Desk desk = open("tissue")) {
            Patch field = awaitField(desk);
            desk.xdotool("mousemove", 1500, 1100);
            long area = (field.right() + 1L - field.left()) * (field.bottom() + 1 - field.top());
            Shot before = desk.see("the bare field", shot -> field(shot).count() == area);
            int preset = lastSlider(before) - PRESET_ABOVE;
            desk.click(ENTRY, preset, 1);
            desk.see("the list", shot -> !sameAbove(field.bottom(), shot, before));
            desk.click(5, field.bottom(), 1);
            desk.xdotool("mousemove", field.x(0.5), field.y(0.5), "key", "2");
            desk.see("the brush", shot -> field(shot).count() < area);
            desk.xdotool("mousemove", field.x(0.01), field.y(0.99), "mousemove", 5, 5, "key", "1");
            desk.see("the window as it was", shot -> sameAbove(field.bottom(), shot, before));
        }
    }

    @Test
    void aListClosesAtAQuickClickOrEscapeAndAnItemIsPicked() throws IOException {
        try (Desk desk = open("tissue")) {
            awaitField(desk);
            int preset = lastSlider(desk.shot()) - PRESET_ABOVE;
            desk.xdotool("mousemove", ENTRY, preset, "click", "--repeat", 20, "--delay", 0, 1);
            desk.click(ENTRY, preset, 1);
            desk.xdotool("key", "Escape");
            desk.click(ENTRY, preset, 1);
            desk.click(ENTRY, preset + ROW, 1);
            desk.line("cells 1024 echo 0.125 .*");
            assertThat(desk.closeWindow("demo")).isZero();
        }
    }

    private static boolean sameAbove(int row, Shot one, Shot other) {
        return IntStream.range(0, 1600 * row)
                .allMatch(i -> one.color(i % 1600, i / 1600) == other.color(i % 1600, i / 1600));
    }

    @Test
    void controlsAndTheMouseChangeTheRunAndClosingExitsWithZero() throws IOException {
        try (Desk desk = open("tissue")) {
            Patch field = awaitField(desk);
            assertThat(field.right() - field.left()).isCloseTo(field.bottom() - field.top(), within(1));
            int level = lastSlider(desk.shot());

            desk.drag(130, level, PANEL, level, 1);
            desk.line("cells 4096 echo 1.000 .*");
            desk.enter(ENTRY, level, "0.62500000000000000000000000000");
            desk.line("cells 4096 echo 0.625 .*");
            desk.enter(ENTRY, level, "7");
            desk.hear("parameter 'level' must be from 0 to 1, not '7'");

            desk.click(field.x(16.5 / 64), field.y(40.5 / 64), 1);
            desk.line("cells 4096 echo 0.625 wave " + WAVE + " at 16,40 .*");
            Shot touched =
                    desk.see("the wave", shot -> shot.color(field.x(22.5 / 64), field.y(40.5 / 64)) == Demos.EXCITED);
            assertThat(touched.color(field.x(23.5 / 64), field.y(40.5 / 64))).isEqualTo(Demos.REST);

            desk.xdotool("key", "3");
            desk.drag(field.x(0.75), field.y(0.9), field.x(0.75), field.y(0.1), 1);
            desk.xdotool("key", "1");
            desk.see(
                    "a wall with no gap",
                    shot -> shot.find(
                                            color -> color == 0xd9d9d9,
                                            field.x(0.75),
                                            field.y(0.9),
                                            field.x(0.75) + 1,
                                            field.y(0.1))
                                    .count()
                            == field.y(0.1) - field.y(0.9));
            desk.line("cells 3\\d\\d\\d .*");

            desk.xdotool("key", "f", "c");
            assertThat(desk.line("run .*")).isEqualTo("run --set level=0.625 --field echo");

            int preset = level - PRESET_ABOVE;
            desk.click(ENTRY, preset, 1);
            desk.click(ENTRY, preset + ROW, 1);
            desk.line("cells 1024 echo 0.125 wave 0 .*");
            assertThat(desk.closeWindow("demo")).as(desk.err()).isZero();
        }
    }

    @Test
    void anEditReloadsWithTheStateKeptAndABadEditLeavesTheRunGoing() throws IOException {
        try (Desk desk = open("tissue")) {
            Patch field = awaitField(desk);
            desk.click(field.x(16.5 / 64), field.y(16.5 / 64), 1);
            desk.line(".* wave " + WAVE + " at 16,16 .*");

            Path shader = folder.resolve("demo.frag");
            Files.writeString(shader, Demos.SHADER.replace("1.0 * level", "2.0 * level"));
            assertThat(desk.line(".* echo 0.500 .*")).endsWith("wave " + WAVE + " at 16,16 kept true");

            Files.writeString(shader, Demos.SHADER.replace("1.0 * level", "3.0 * levle"));
            desk.hear("demo.frag:8: 'levle' is not declared; did you mean 'level'?");
            desk.see("the message", shot -> shot.find(Theme.ALARM).count() > 5000);
            desk.click(field.x(48.5 / 64), field.y(16.5 / 64), 1);
            desk.line(".* echo 0.500 wave " + 2 * WAVE + " at 32,16 kept true");

            Path draft = Files.writeString(folder.resolve("draft"), Demos.SHADER.replace("1.0 * level", "3.0 * level"));
            Files.move(draft, shader, StandardCopyOption.ATOMIC_MOVE);
            desk.line(".* echo 0.750 wave " + 2 * WAVE + " at 32,16 kept true");
            desk.see("the message gone", shot -> shot.find(Theme.ALARM).count() == 0);
            desk.xdotool("key", "ctrl+q");
            assertThat(desk.exitStatus()).as(desk.err()).isZero();
        }
    }

    @Test
    void aFractalZoomsPansSleepsAndSurvivesABadFormula() throws IOException {
        try (Desk desk = open("fractal")) {
            Patch picture = awaitField(desk);
            desk.line("step 2 span 4");
            int formula = lastSlider(desk.shot()) + ROW;

            desk.click(picture.x(0.25), picture.y(0.75), 4);
            assertThat(desk.line("wheel .*")).isEqualTo("wheel 1 at 0.25,0.75");
            desk.line("step 2 span 2");
            desk.drag(picture.x(0.5), picture.y(0.5), picture.x(0.75), picture.y(0.4), 1);
            desk.line("left 0.75,0.40 by 0.25,-0.10");
            desk.drag(picture.x(0.5), picture.y(0.5), picture.x(0.1), picture.y(0.2), 3);
            desk.line("right 0.10,0.20");

            desk.enter(ENTRY, formula, "00zz00 and then a long tail of words");
            desk.hear("00zz00 and then a long tail of words\n      |   ^");
            Shot refused =
                    desk.see("the message", shot -> shot.find(Theme.ALARM).count() > 5000);
            assertThat(refused.color(picture.x(0.5), picture.y(0.5))).isEqualTo(Demos.REST);
            desk.enter(ENTRY, formula, "123456 it's");
            desk.see("the new picture", shot -> shot.color(picture.x(0.5), picture.y(0.5)) == 0x123456);

            // Each command is a mark in the output: no drawing may come between two, though the mouse moves.
            desk.await(
                    "the last step",
                    () -> desk.out().stream().filter("step 2 span 2"::equals).count() == 2);
            desk.xdotool("key", "c");
            String command = desk.line("run .*");
            assertThat(command).isEqualTo("run --set span=2 --set 'f=123456 it'\\''s'");
            desk.xdotool("mousemove", picture.x(0.3), picture.y(0.3));
            desk.shot();
            desk.xdotool("key", "c");
            desk.await(
                    "the command again",
                    () -> desk.out().stream().filter(command::equals).count() == 2);
            List<String> asleep = desk.out();
            assertThat(asleep.lastIndexOf(command)).isLessThanOrEqualTo(asleep.indexOf(command) + 2);

            desk.click(110, formula + ROW, 1);
            desk.await("a cycling palette", () -> desk.out().size() > asleep.size() + 10);
            assertThat(desk.out().subList(asleep.size(), asleep.size() + 10)).containsOnly("drawn");
        }
    }

    @Test
    void probesScreenshotsRecordingsAndResizingWork() throws IOException {
        try (Desk desk = open("tissue")) {
            awaitField(desk);
            desk.xdotool("search", "--name", "demo", "windowsize", 1301, 829);
            Patch field = field(desk.see("a larger field", shot -> field(shot).bottom() > 720));
            desk.click(field.x(0.5), field.y(0.5), 3);
            desk.see(
                    "a trace",
                    shot -> shot.find(FIRST_PROBE).right()
                                            - shot.find(FIRST_PROBE).left()
                                    > 100
                            && shot.find(FIRST_PROBE).count() > 100);

            Files.writeString(folder.resolve("demo-001.png"), "taken");
            desk.xdotool("key", "space", "s", "v");
            desk.hear("wrote demo-002.png");
            desk.xdotool("key", "period");
            desk.see(
                    "the recording",
                    shot -> shot.color(210, 45) == Theme.CHOSEN || shot.color(110, 45) == Theme.CHOSEN);
            assertThat(desk.closeWindow("demo")).as(desk.err()).isZero();
            String frames = desk.err().replaceFirst("(?s).*wrote demo-001.mp4, (\\d+) frame.*", "$1");
            assertThat(probe("demo-001.mp4")).isEqualTo("1002,802," + frames);
            assertThat(probe("demo-002.png")).isEqualTo("1001,801,1");
            assertThat(folder.resolve("demo-001.png")).hasContent("taken");
        }
    }

    /** Chooses from the list that is some rows below the preset's. */
    private static void pick(Desk desk, int preset, int row, int item) {
        desk.click(ENTRY, preset + row * ROW, 1);
        desk.click(ENTRY, preset + (row + 1) * ROW + item * ITEM, 1);
    }

    @Test
    void aScreenshotShowsWhereTheProbeIs() throws IOException {
        try (Desk desk = open("tissue")) {
            Patch field = awaitField(desk);
            desk.click(field.x(0.25), field.y(0.75), 3);
            Patch marker = desk.see("the chart", shot -> shot.find(FIRST_PROBE).bottom() > 600)
                    .find(color -> color == FIRST_PROBE, PANEL, 0, 1120, 400);
            desk.xdotool("key", "s");
            desk.hear("wrote demo-001.png");
            Png.Pixels saved = Png.read(folder.resolve("demo-001.png"));
            int middle = (saved.height - 1 - marker.y(0.5)) * saved.width + marker.x(0.5) - PANEL;
            assertThat(saved.argb[middle] & 0xffffff).isEqualTo(FIRST_PROBE);
            assertThat(saved.argb[middle + 9] & 0xffffff).isEqualTo(Demos.REST);
        }
    }

    @Test
    void aSheetIsShownInTwoChannelsAndAsASurfaceThatADragTurns() throws IOException {
        try (Desk desk = open("tissue")) {
            Patch field = awaitField(desk);
            int preset = lastSlider(desk.shot()) - PRESET_ABOVE;
            desk.click(field.x(0.5), field.y(0.5), 1);
            desk.line(".* wave " + WAVE + " .*");

            // The wave is full red, and the parameter's 0.25 is a quarter of full green.
            pick(desk, preset, 3, 2);
            desk.see(
                    "both fields",
                    shot -> shot.find(0xff4000).count() > 5000
                            && shot.find(0x004000).count() > 100_000);
            desk.xdotool("key", "c");
            assertThat(desk.line("run .*")).isEqualTo("run --view channels=wave,echo");

            // The wave's middle cell, of some 80 pixels, holds 7: a fifth of the new range.
            desk.enter(210, preset + 5 * ROW, "35");
            desk.see(
                    "a range for red alone",
                    shot -> shot.find(0x334000).count() > 50
                            && shot.find(0x004000).count() > 100_000);

            pick(desk, preset, 3, 1);
            Shot before = desk.see("the surface", shot -> shot.find(0x334000).count() == 0);
            int lines = desk.out().size();
            desk.drag(700, 400, 700, 719, 1);
            desk.see("another side", shot -> !sameAbove(690, shot, before));
            desk.xdotool("key", "c");
            assertThat(desk.line("run --view surface .*")).isEqualTo("run --view surface --camera=-35,85 --range=0,35");
            assertThat(desk.out()).as("a drag only turns").hasSize(lines + 1);
        }
    }

    @Test
    void aDenseScreenGetsControlsOfTwiceTheSize() throws IOException {
        try (Desk desk = open(2, "tissue")) {
            awaitField(desk);
            assertThat(desk.xdotool("search", "--name", "demo", "getwindowgeometry"))
                    .endsWith("2240x1440");
            desk.xdotool("search", "--name", "demo", "windowsize", 1600, 1200);
            // A frame that was laid out for the old size is cut by the new one, and its field is then not square.
            Shot shot = desk.see("the status line", each -> {
                Patch rest = each.find(Demos.REST);
                return each.color(1599, 1199) == Theme.PANEL
                        && rest.count() > 10_000
                        && Math.abs(field(each).x(1)
                                        - field(each).x(0)
                                        - Math.abs(
                                                field(each).y(1) - field(each).y(0)))
                                <= 4;
            });
            assertThat(shot.color(2 * PANEL - 1, 0)).isEqualTo(Theme.PANEL);
            assertThat(shot.color(2 * PANEL, 0)).isEqualTo(0xffffff);
            Patch field = field(shot);
            desk.click(field.x(50.5 / 64), field.y(20.5 / 64), 1);
            desk.line(".* wave " + WAVE + " at 50,20 .*");
        }
    }

    @Test
    void aRunIsSavedAndLoaded() throws IOException {
        try (Desk desk = open("tissue")) {
            Patch field = awaitField(desk);
            int level = lastSlider(desk.shot());
            desk.enter(ENTRY, level, "0.75");
            desk.click(field.x(20.5 / 64), field.y(20.5 / 64), 1);
            desk.line(".* echo 0.750 wave " + WAVE + " at 20,20 .*");
            desk.xdotool("key", "k");
            desk.hear("wrote demo-001.ckpt");
            desk.enter(ENTRY, level, "0.5");
            desk.xdotool("key", "r");
            desk.line(".* echo 0.500 wave 0 .*");

            desk.xdotool("key", "l");
            desk.hear("loaded demo-001.ckpt");
            desk.xdotool("key", "space");
            String saved = "cells 4096 echo 0.750 wave " + WAVE + " at 20,20 kept true";
            desk.await(
                    "the saved state",
                    () -> desk.out().stream().filter(saved::equals).count() == 2);

            desk.enter(ENTRY, 12 + 2 * ROW + 12, "demo.frag");
            desk.xdotool("key", "l");
            desk.hear("demo.frag: is cut short, damaged or not a checkpoint");
            desk.click(field.x(40.5 / 64), field.y(20.5 / 64), 1);
            desk.line(".* echo 0.750 wave " + 2 * WAVE + " at 30,20 kept true");
        }
    }

    private String probe(String name) {
        return Outside.run(
                        Outside.program("ffprobe"),
                        "-v",
                        "error",
                        "-count_frames",
                        "-of",
                        "csv=p=0",
                        "-show_entries",
                        "stream=width,height,nb_read_frames",
                        folder.resolve(name).toString())
                .out()
                .strip();
    }

    @Test
    void aCableWithManyParametersIsPaintedBlowsUpAndIsReset() throws IOException {
        try (Desk desk = open("crowd", "10")) {
            desk.line("painted 0 .*");
            Shot first = desk.see(
                    "the space-time chart", shot -> shot.find(Demos.REST).count() > 1000);
            Patch find = first.find(color -> color == Theme.WELL, ENTRY, 0, ENTRY + 1, 720);
            desk.click(700, 200, 1);
            desk.line("painted 1 from 4");

            desk.enter(ENTRY, find.bottom() - 10, "k149");
            int row = lastSlider(desk.see("one parameter", shot -> lastSlider(shot) > find.bottom()));
            desk.enter(ENTRY, row, "1e200");
            desk.hear("field 'u' is Infinity at cell (4)");
            desk.see("the message", shot -> shot.find(Theme.ALARM).count() > 5000);
            desk.xdotool("key", "r");
            desk.await(
                    "a new start",
                    () -> desk.out().stream()
                                    .filter("painted 0 from -1"::equals)
                                    .count()
                            == 2);
            desk.see("the message gone", shot -> shot.find(Theme.ALARM).count() == 0);
        }
    }

    @Test
    void aSingleCellShowsItsTraceAndTakesAClick() throws IOException {
        try (Desk desk = open("crowd", "1")) {
            Patch resting = desk.see("a trace", shot -> shot.find(FIRST_PROBE).count() > 20)
                    .find(FIRST_PROBE);
            assertThat(resting.top()).isGreaterThan(500);
            desk.click(700, 300, 1);
            desk.line("painted 1 from 0");
            desk.see("the jump", shot -> shot.find(FIRST_PROBE).top() < 100);
        }
    }

    @Test
    void aVolumeTurnsZoomsAndIsTouchedOnItsSurface() throws IOException {
        try (Desk desk = open("crowd", "9", "9", "9")) {
            IntPredicate green =
                    color -> (color & 0xff00) >> 8 > 20 + (color >> 16) && (color & 0xff00) >> 8 > 20 + (color & 0xff);
            Function<Shot, Patch> cube = shot -> shot.find(green, PANEL, 0, 1000, 690);
            Patch before =
                    cube.apply(desk.see("the cube", shot -> cube.apply(shot).count() > 10_000));
            desk.click(before.x(0.5), before.y(0.5), 5);
            Patch smaller = cube.apply(
                    desk.see("a smaller cube", shot -> cube.apply(shot).count() < 0.85 * before.count()));
            desk.drag(smaller.x(0.5), smaller.y(0.5), smaller.x(0.5), 719, 1);
            desk.see("the cube from above", shot -> !cube.apply(shot).equals(smaller));
            assertThat(desk.out()).as("a drag only turns").containsExactly("painted 0 from -1");
            desk.click(smaller.x(0.5), smaller.y(0.5), 1);
            int cell = Integer.parseInt(desk.line("painted 1 from .*").replaceFirst(".* ", ""));
            assertThat(cell / 81).as("the top layer").isEqualTo(8);
            assertThat(List.of(cell % 9, cell / 9 % 9)).as("near its middle").isSubsetOf(3, 4, 5);
        }
    }
}
