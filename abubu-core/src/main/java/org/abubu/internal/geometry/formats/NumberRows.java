package org.abubu.internal.geometry.formats;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file of TetGen's family: a line with a count, and then that many rows. The rows are text, or else Chaste's binary
 * form, which has no column of indices and must be read in order.
 */
final class NumberRows implements Closeable {
    private final String kind;
    private final WordRows rows;
    private final int count;
    private @Nullable MeshInput binary;

    NumberRows(Path file, String kind, int most) throws IOException {
        this.kind = kind;
        rows = new WordRows(file, "");
        try {
            count = rows.announced(kind, most);
            if (rows.word(rows.size() - 1).equals("BIN")) {
                binary = new MeshInput(file);
                binary.startBinary();
            }
        } catch (IOException e) {
            rows.close();
            throw e;
        }
    }

    int count() {
        return count;
    }

    boolean isBinary() {
        return binary != null;
    }

    /** Returns the header, or the present row of a text file. */
    WordRows text() {
        return rows;
    }

    /** Returns a further count from the first line, or what is meant where that is left out. */
    int header(int column, String role, int absent, int most) throws IOException {
        if (column >= rows.size() || Character.isLetter(rows.word(column).charAt(0))) {
            return absent;
        }
        int value = rows.whole(column, role);
        if (value < 0 || value > most) {
            throw rows.mistake(role + " cannot be " + value);
        }
        return value;
    }

    /** Moves on after {@code read} rows, and returns false after the last. */
    boolean next(int read) throws IOException {
        return binary == null ? rows.nextOf(read, count, kind) : read < count;
    }

    double number(int column, String role) throws IOException {
        return binary == null ? rows.number(column, role) : ScalarType.FLOAT64.read(binary, false);
    }

    double finite(int column, String role) throws IOException {
        double value = number(column, role);
        if (!Double.isFinite(value)) {
            throw mistake(role + " is not a finite number");
        }
        return value;
    }

    /** Returns a node's index from 0, where the file counts {@code nodes} of them from {@code first}. */
    int node(int column, int first, int nodes) throws IOException {
        if (binary == null) {
            return rows.node(column, first, nodes);
        }
        double index = ScalarType.UINT32.read(binary, false);
        if (index >= nodes) {
            throw mistake(WordRows.noSuchNode(index, 0, nodes));
        }
        return (int) index;
    }

    IOException mistake(String problem) {
        return binary == null ? rows.mistake(problem) : binary.mistake(problem);
    }

    @Override
    public void close() throws IOException {
        rows.close();
        if (binary != null) {
            binary.close();
        }
    }
}
