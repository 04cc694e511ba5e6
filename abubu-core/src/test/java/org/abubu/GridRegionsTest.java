package org.abubu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.abubu.internal.io.Npy;
import org.abubu.internal.io.Png;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridRegionsTest {
    private static final Grid SHEET = Grid.of(3, 2);
    private static final Grid TAGGED = SHEET.withRegions((x, y, z) -> 10 * y + x / 2);

    @Test
    void tagsFollowTheirCellsThroughAMaskAndCountInEquality() {
        assertArrayEquals(new int[] {0, 1, 10, 11}, TAGGED.regions());
        assertNotEquals(SHEET, TAGGED);
        Grid masked = TAGGED.withSpacing(0.1).withFibres(0, 1, 0).withMask((x, y) -> x == 2);
        assertArrayEquals(new int[] {1, 11}, masked.regions());
        assertEquals(11, masked.region(2, 1, 0));
        assertThrows(IllegalArgumentException.class, () -> TAGGED.withSize(4, 4));
    }

    @Test
    void eachFormatGivesTheSameTags(@TempDir Path folder) throws IOException {
        int[] tags = {0, 0, 1, 10, 10, 11};
        Npy.write(folder.resolve("a.npy"), new int[] {2, 3}, false, i -> tags[i]);
        Files.writeString(folder.resolve("a.csv"), "0,0,1\n10,10,11\n");
        int[] greys =
                Arrays.stream(tags).map(tag -> 0xff000000 | tag * 0x010101).toArray();
        Png.write(folder.resolve("a.png"), greys, 3, 2, "");
        for (String name : new String[] {"a.npy", "a.csv", "a.png"}) {
            assertEquals(TAGGED, SHEET.withRegions(folder.resolve(name)), name);
        }
    }

    @Test
    void aFractionIsRefusedWithItsCellUnlessItIsOutsideTheMask(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "0,0,1\n10,2.5,11\n");
        String message = "" + assertThrows(IOException.class, () -> SHEET.withRegions(file));
        assertTrue(message.contains("cell [1, 1] holds 2.5"), message);
        assertArrayEquals(
                new int[] {0, 1},
                SHEET.withMask((x, y) -> y == 0).withRegions(file).regions());
    }
}
