package org.abubu;

import java.util.function.IntToDoubleFunction;
import org.abubu.internal.spi.grid.Cells;
import org.jspecify.annotations.Nullable;

/** Doubles in the user's array. They are uploaded whenever a shader reads them, since we cannot see them change. */
final class HostStore extends FieldStore {
    final double[] values;

    private final Lease lease;
    private @Nullable Float32Texture mirror;
    private float[] staging = new float[0];

    HostStore(Gpu gpu, Grid grid, double[] values) {
        super(new Placement(grid, true), 0, 1);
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
        forEach((slot, index) -> staging[slot] = (float) values[index]);
        return mirror.write(staging);
    }

    @Override
    double get(int index) {
        return values[index];
    }

    @Override
    void visit(Visitor visitor) {
        forEach((slot, index) -> visitor.see(index, values[index]));
    }

    @Override
    IntToDoubleFunction reader() {
        return this::get;
    }

    @Override
    void update(Update update) {
        forEach((slot, index) -> values[index] = update.apply(index, values[index]));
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
            if (Double.isFinite(values[index])) {
                summary.add(values[index], values[index], values[index]);
            } else {
                summary.addNonFinite(index);
            }
        });
        return summary;
    }
}
