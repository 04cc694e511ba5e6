package org.abubu;

import java.util.function.IntToDoubleFunction;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.CellValues;
import org.jspecify.annotations.Nullable;

/** Doubles in the user's array. They are uploaded whenever a shader reads them, since we cannot see them change. */
final class HostStore extends FieldStore {
    /** Null if the values are worked out when they are read. */
    final double @Nullable [] array;

    private final CellValues values;

    private final Lease lease;
    private @Nullable Float32Texture mirror;
    private float[] staging = new float[0];

    HostStore(Gpu gpu, Grid grid, double[] array) {
        this(gpu, grid, array, new CellValues() {
            @Override
            public double get(int index) {
                return array[index];
            }

            @Override
            public void set(int index, double value) {
                array[index] = value;
            }
        });
    }

    HostStore(Gpu gpu, Grid grid, double @Nullable [] array, CellValues values) {
        super(new Placement(grid, true), 0, 1);
        this.array = array;
        this.values = values;
        lease = new Lease(gpu, "Field", placement, () -> {});
    }

    @Override
    Lease lease() {
        return lease;
    }

    @Override
    Float32Texture texture() {
        if (mirror == null) {
            mirror = Float32Texture.create(lease.gpu, placement.grid, 1);
            staging = new float[mirror.width() * mirror.height()];
        }
        forEach((slot, index) -> staging[slot] = (float) values.get(index));
        return mirror.write(staging);
    }

    @Override
    double get(int index) {
        return values.get(index);
    }

    @Override
    void visit(Visitor visitor) {
        forEach((slot, index) -> visitor.see(index, values.get(index)));
    }

    @Override
    IntToDoubleFunction reader() {
        return this::get;
    }

    @Override
    void update(Update update) {
        forEach((slot, index) -> values.set(index, update.apply(index, values.get(index))));
    }

    private void forEach(Cells.Visitor visitor) {
        placement.packing.forEach(0, placement.packing.height(), visitor);
    }

    @Override
    void paint(Ball ball, double value) {
        Cells cells = placement.grid.cells;
        update((index, old) -> ball.covers(cells.x(index), cells.y(index), cells.z(index)) ? value : old);
    }

    @Override
    Summary summarise() {
        Summary summary = new Summary();
        placement.grid.cells.forEach((rank, index) -> {
            double value = values.get(index);
            if (Double.isFinite(value)) {
                summary.add(value, value, value);
            } else {
                summary.addNonFinite(index);
            }
        });
        return summary;
    }
}
