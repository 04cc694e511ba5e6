package org.abubu.internal.field;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import org.abubu.internal.gl.Format;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.Resource;
import org.abubu.internal.resource.Scope;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.internal.spi.support.FieldSummary;
import org.jspecify.annotations.Nullable;

/** Values on the host. They can change unseen, so they are uploaded whenever a shader reads them. */
public final class HostStore extends FieldStore {
    /** Values are read in pieces of this many, which stay in the processor's nearest cache. */
    private static final int PIECE = 1024;

    /** Null if the values are worked out when they are read. */
    final double @Nullable [] array;

    public final CellValues values;

    private @Nullable TextureMemory mirror;
    private float[] staging = new float[0];
    private final double[] piece;

    public HostStore(Scope scope, GridData grid, double[] array) {
        this(scope, new Placement(grid, true), array, CellValues.of(array));
    }

    public HostStore(Scope scope, Placement placement, double @Nullable [] array, CellValues values) {
        super(new Resource(scope, "Field", placement, () -> {}), placement, 0, 1);
        this.array = array;
        this.values = values;
        piece = new double[Math.min(PIECE, placement.grid.cells.box())];
    }

    @Override
    public TextureMemory texture() {
        if (mirror == null) {
            mirror = new TextureMemory(resource.scope, "Field", new Placement(placement.grid, true), Format.R32F);
            staging = new float[mirror.length()];
        }
        for (int first = 0, slots = placement.packing.slots(); first < slots; first += piece.length) {
            int count = Math.min(piece.length, slots - first);
            if (placement.packing.isCompact()) {
                placement.packing.cells().read(values, first, count, piece);
            } else {
                values.read(first, count, piece, 0);
            }
            for (int i = 0; i < count; i++) {
                staging[first + i] = (float) piece[i];
            }
        }
        mirror.enter().write(0, mirror.gl.height, staging);
        return mirror;
    }

    @Override
    public boolean holdsDoubles() {
        return !values.isSingle();
    }

    @Override
    public double get(int index) {
        return values.get(index);
    }

    @Override
    public void visit(Visitor visitor) {
        forEach((slot, index) -> visitor.see(index, values.get(index)));
    }

    @Override
    public void update(Update update) {
        forEach((slot, index) -> values.set(index, update.apply(index, values.get(index))));
    }

    private void forEach(Cells.Visitor visitor) {
        placement.packing.forEach(0, placement.packing.height(), visitor);
    }

    @Override
    public void paint(Ball ball, double value) {
        Cells cells = placement.grid.cells;
        update((index, old) -> ball.covers(cells.x(index), cells.y(index), cells.z(index)) ? value : old);
    }

    @Override
    public DoubleConsumer regionSetter(BitSet cells) {
        return value -> {
            resource.check();
            for (int index = cells.nextSetBit(0); index >= 0; index = cells.nextSetBit(index + 1)) {
                values.set(index, value);
            }
        };
    }

    @Override
    public FieldSummary summarise() {
        FieldSummary summary = new FieldSummary();
        Cells cells = placement.grid.cells;
        for (int rank = 0; rank < cells.count(); rank += piece.length) {
            int count = readPiece(rank);
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            double sum = 0;
            for (int i = 0; i < count; i++) {
                double value = piece[i];
                if (Double.isFinite(value)) {
                    least = value < least ? value : least;
                    greatest = value > greatest ? value : greatest;
                    sum += value;
                } else if (summary.allFinite()) {
                    summary.addNonFinite(cells.indexOfRank(rank + i), value);
                }
            }
            summary.add(least, greatest, sum);
        }
        return summary;
    }

    @Override
    public OptionalInt firstNonFinite() {
        Cells cells = placement.grid.cells;
        for (int rank = 0; rank < cells.count(); rank += piece.length) {
            int count = readPiece(rank);
            for (int i = leadingFinite(count); i < count; i++) {
                if (!Double.isFinite(piece[i])) {
                    return OptionalInt.of(cells.indexOfRank(rank + i));
                }
            }
        }
        return OptionalInt.empty();
    }

    /** Returns a number of values at the start of the piece that are all finite. A sum of eight is tested at once. */
    private int leadingFinite(int count) {
        int i = 0;
        while (i + 8 <= count && Double.isFinite(sumOfFour(i) + sumOfFour(i + 4))) {
            i += 8;
        }
        return i;
    }

    private double sumOfFour(int i) {
        return (piece[i] + piece[i + 1]) + (piece[i + 2] + piece[i + 3]);
    }

    /** Reads as many cells inside the mask as fit, from a rank on, and returns their number. */
    private int readPiece(int rank) {
        Cells cells = placement.grid.cells;
        int count = Math.min(piece.length, cells.count() - rank);
        cells.read(values, rank, count, piece);
        return count;
    }
}
