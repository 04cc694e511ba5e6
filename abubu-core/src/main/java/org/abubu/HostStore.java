package org.abubu;

import org.jspecify.annotations.Nullable;

/** Doubles in the user's array. They are uploaded whenever a shader reads them, since we cannot see them change. */
final class HostStore extends FieldStore {
    private final double[] values;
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
            staging = new float[values.length];
        }
        for (int i = 0; i < values.length; i++) {
            staging[i] = (float) values[i];
        }
        return mirror.write(staging);
    }

    @Override
    double get(int index) {
        return values[index];
    }

    @Override
    void visit(Visitor visitor) {
        for (int i = 0; i < values.length; i++) {
            visitor.see(i, values[i]);
        }
    }

    @Override
    void update(Update update) {
        for (int i = 0; i < values.length; i++) {
            values[i] = update.apply(i, values[i]);
        }
    }

    @Override
    void paint(double x, double y, double radius, double value) {
        int width = placement.grid.width();
        update((index, old) -> {
            int i = index % width;
            int j = index / width;
            boolean atCentre = i == Math.floor(x) && j == Math.floor(y);
            return atCentre || Math.hypot(i + 0.5 - x, j + 0.5 - y) <= radius ? value : old;
        });
    }

    @Override
    Summary summarise() {
        Grid grid = placement.grid;
        Summary summary = new Summary();
        for (int i = 0; i < values.length; i++) {
            if (grid.isMasked() && !grid.contains(i % grid.width(), i / grid.width())) {
                continue;
            }
            if (Double.isFinite(values[i])) {
                summary.add(values[i], values[i], values[i]);
            } else {
                summary.addNonFinite(i);
            }
        }
        return summary;
    }
}
