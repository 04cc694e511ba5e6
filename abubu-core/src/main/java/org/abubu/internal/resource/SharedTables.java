package org.abubu.internal.resource;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.abubu.internal.gl.Format;
import org.abubu.internal.spi.grid.GridTable;
import org.jspecify.annotations.Nullable;

/** The grid tables on one device. All passes that read a table share its texture, which the last pass frees. */
public final class SharedTables {
    private final class SharedTexture implements GridTable.Destination {
        @Nullable
        TextureMemory texture;

        int users;

        @Override
        public GridTable.Rows open(int width, int height, int channels) {
            try {
                TextureMemory made =
                        new TextureMemory(root, "table", Placement.plain(width, height), Format.of(true, channels));
                texture = made;
                return (row, words) -> made.enter().write(row, 1, words);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "the grid is too large for the tables of its mask and fibres: " + e.getMessage(), e);
            }
        }
    }

    private final Scope root;
    private final Map<GridTable, SharedTexture> entries = new HashMap<>();

    SharedTables(Scope root) {
        this.root = root;
    }

    public TextureMemory acquire(GridTable table) {
        SharedTexture entry = entries.get(table);
        if (entry == null) {
            entry = new SharedTexture();
            table.writeTo(entry);
            entries.put(table, entry);
        }
        entry.users++;
        return Objects.requireNonNull(entry.texture);
    }

    public void release(GridTable table) {
        SharedTexture entry = Objects.requireNonNull(entries.get(table));
        if (--entry.users == 0) {
            entries.remove(table);
            Objects.requireNonNull(entry.texture).resource.close();
        }
    }
}
