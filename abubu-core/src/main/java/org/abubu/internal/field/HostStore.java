package org.abubu.internal.field;

import org.abubu.internal.gl.Format;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.Resource;
import org.abubu.internal.resource.Scope;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.support.CellValues;
import org.jspecify.annotations.Nullable;

/** Doubles on the host. They can change unseen, so they are uploaded whenever a shader reads them. */
public final class HostStore extends FieldStore {
    /** Null if the values are worked out when they are read. */
    final double @Nullable [] array;

    private final CellValues values;

    private @Nullable TextureMemory mirror;
    private float[] staging = new float[0];

    public HostStore(Scope scope, GridData grid, double[] array) {
        this(scope, new Placement(grid, true), array, new CellValues() {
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

    public HostStore(Scope scope, Placement placement, double @Nullable [] array, CellValues values) {
        super(new Resource(scope, "Field", placement, () -> {}), placement, 0, 1);
        this.array = array;
        this.values = values;
    }

    @Override
    public TextureMemory texture() {
        if (mirror == null) {
            mirror = new TextureMemory(resource.scope, "Field", new Placement(placement.grid, true), Format.R32F);
            staging = new float[mirror.length()];
        }
        forEach((slot, index) -> staging[slot] = (float) values.get(index));
        mirror.enter().write(0, mirror.gl.height, staging);
        return mirror;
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
    public FieldSummary summarise() {
        FieldSummary summary = new FieldSummary();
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
