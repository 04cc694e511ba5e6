package org.abubu.internal.volume;

import java.util.Arrays;
import org.joml.Vector3f;

/** Finds which way up to draw tissue. Ventricles are cups, and are shown with their openings up and the apex down. */
final class Upright {
    private Upright() {}

    /**
     * Returns the direction, along an axis, in which the most empty cells are open while they have tissue on their
     * other five sides. Tissue with no such hollow gets +z.
     */
    static Vector3f of(SampleBox box, boolean[] tissue) {
        byte[] walled = new byte[tissue.length];
        for (int axis = 0; axis < 3; axis++) {
            int bit = 1 << (2 * axis);
            int length = box.size()[axis];
            box.forEachLine(axis, (start, stride) -> {
                boolean below = false;
                boolean above = false;
                for (int i = 0; i < length; i++) {
                    int rising = start + i * stride;
                    int falling = start + (length - 1 - i) * stride;
                    below |= tissue[rising];
                    above |= tissue[falling];
                    walled[rising] |= (byte) (below ? bit : 0);
                    walled[falling] |= (byte) (above ? 2 * bit : 0);
                }
            });
        }
        int[] openings = new int[6];
        int cells = 0;
        for (int i = 0; i < tissue.length; i++) {
            int open = ~walled[i] & 0b111111;
            cells += tissue[i] ? 1 : 0;
            if (Integer.bitCount(open) == 1) {
                openings[Integer.numberOfTrailingZeros(open)]++;
            }
        }
        int most = Arrays.stream(openings).max().orElseThrow();
        for (int side = 0; side < 6 && most > cells / 50; side++) {
            if (openings[side] == most) {
                return new Vector3f().setComponent(side / 2, side % 2 == 0 ? -1 : 1);
            }
        }
        return new Vector3f(0, 0, 1);
    }
}
