package org.abubu;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.abubu.internal.spi.grid.Table;
import org.jspecify.annotations.Nullable;

/** The grid tables on one device. All passes that read a table share its texture, which is freed after the last. */
final class SharedTables {
    private final class Entry implements Table.Destination {
        @Nullable
        Uint32Texture texture;

        int users;

        @Override
        public Table.Rows open(int width, int height, int channels) {
            try {
                Uint32Texture made = Uint32Texture.create(root, width, height, channels);
                texture = made;
                return (row, words) -> made.image().enter().write(row, 1, words);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "the grid is too large for the tables of its mask and fibres: " + e.getMessage(), e);
            }
        }
    }

    private final Gpu root;
    private final Map<Table, Entry> entries = new HashMap<>();

    SharedTables(Gpu root) {
        this.root = root;
    }

    Uint32Texture acquire(Table table) {
        Entry entry = entries.get(table);
        if (entry == null) {
            entry = new Entry();
            table.writeTo(entry);
            entries.put(table, entry);
        }
        entry.users++;
        return Objects.requireNonNull(entry.texture);
    }

    void release(Table table) {
        Entry entry = Objects.requireNonNull(entries.get(table));
        if (--entry.users == 0) {
            entries.remove(table);
            Objects.requireNonNull(entry.texture).close();
        }
    }
}
