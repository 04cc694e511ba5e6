package org.abubu;

import java.util.Optional;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.Context.Wrap;
import org.abubu.internal.gl.UniformType;
import org.abubu.internal.gl.UniformType.Kind;
import org.abubu.internal.glsl.Declarations;
import org.abubu.internal.glsl.Declarations.Variable;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/** One uniform's type and value. The value stays on the host, and so outlives each recompilation. */
final class Uniform {
    final String name;

    private final Uniforms owner;
    private final String role;
    private final boolean readByStencil;

    /** Null for a dead uniform whose declaration does not settle its type; it then accepts anything. */
    private @Nullable UniformType type;

    private boolean declared;
    private boolean initialised;
    private int length = Declarations.SCALAR;
    private int leastLength = 1;
    private int location = -1;
    private int unit;

    private double[] values = new double[0];
    private float[] floats = new float[0];
    private int[] ints = new int[0];
    private boolean constant;
    private boolean dirty;
    private @Nullable Texture texture;
    private @Nullable Sampling sampling;

    Uniform(Uniforms owner, String name, boolean readByStencil) {
        this.owner = owner;
        this.name = name;
        this.readByStencil = readByStencil;
        role = owner.shader + ": uniform '" + name + "'";
    }

    /** May be called once for each branch of an #if. */
    void declare(Variable variable) {
        UniformType named = UniformType.named(variable.type());
        type = !declared || named == type ? named : null;
        length = !declared || length == variable.length() ? variable.length() : Declarations.UNKNOWN_LENGTH;
        initialised |= variable.initialised();
        declared = true;
    }

    /** Takes the driver's word. It may report an array as shorter than declared, when the rest is unused. */
    Uniform locate(UniformType reported, int reportedLength, int location, int unit) {
        type = reported;
        if (reportedLength == Declarations.SCALAR || length == Declarations.SCALAR) {
            length = reportedLength == Declarations.SCALAR ? Declarations.SCALAR : Declarations.UNKNOWN_LENGTH;
        }
        leastLength = Math.max(1, reportedLength);
        this.location = location;
        this.unit = unit;
        return this;
    }

    boolean isNumeric() {
        return type != null && type.kind != Kind.SAMPLER;
    }

    boolean isSet() {
        return values.length > 0 || texture != null;
    }

    boolean hasInitialiser() {
        return initialised;
    }

    /** Returns whether a member's name or an element's index could belong to this uniform. */
    boolean admits(String part) {
        if (!part.matches("\\d{1,9}")) {
            return type == null;
        }
        return length == Declarations.UNKNOWN_LENGTH || Integer.parseInt(part) < length;
    }

    void checkBoolean() {
        if (type != null && type != UniformType.BOOL) {
            throw misfit("a boolean");
        }
    }

    void set(double[] given, int count, boolean asConstant) {
        checkCount(count);
        boolean changed = values.length != count;
        for (int i = 0; i < count; i++) {
            checkValue(given[i]);
            changed = changed || Double.compare(values[i], given[i]) != 0;
        }
        if (values.length != count) {
            values = new double[count];
        }
        System.arraycopy(given, 0, values, 0, count);
        boolean folds = asConstant && declared && type != null && length == Declarations.SCALAR;
        owner.constantsChanged |= folds != constant || (folds && changed);
        constant = folds;
        dirty |= changed;
    }

    private void checkCount(int count) {
        if (type == null) {
            return;
        }
        boolean fits = length == Declarations.UNKNOWN_LENGTH
                ? count % type.components == 0 && count >= leastLength * type.components
                : count == Math.max(1, length) * type.components;
        if (!fits || type.kind == Kind.SAMPLER) {
            throw misfit(count == 1 ? "a number" : count + " numbers");
        }
    }

    private void checkValue(double value) {
        boolean whole = value == Math.rint(value);
        boolean fits = switch (type == null ? Kind.FLOAT : type.kind) {
            case INT -> whole && value >= Integer.MIN_VALUE && value <= Integer.MAX_VALUE;
            case UINT -> whole && value >= 0 && value <= 0xffff_ffffL;
            case BOOL -> value == 0 || value == 1;
            case FLOAT, SAMPLER -> Float.isFinite((float) value);
        };
        if (!fits) {
            throw misfit("the value " + Numbers.text(value));
        }
    }

    void set(Gpu gpu, Texture texture, @Nullable Sampling sampling) {
        texture.image().lease.checkUsableOn(gpu, role);
        boolean unsigned = texture.image().gl.format.unsigned();
        UniformType fitting = unsigned ? UniformType.USAMPLER2D : UniformType.SAMPLER2D;
        if (type != null && (type != fitting || length != Declarations.SCALAR)) {
            throw misfit("a texture that is read as one " + fitting.glsl);
        }
        if (unsigned && sampling != null && sampling.linear) {
            throw new IllegalArgumentException(role + " holds integers, which cannot be interpolated");
        }
        this.texture = texture;
        this.sampling = sampling;
    }

    private IllegalArgumentException misfit(String given) {
        String size = length == Declarations.SCALAR ? "" : "[" + (length > 0 ? length : leastLength) + "]";
        return new IllegalArgumentException(
                role + " is declared " + (type == null ? "float" : type.glsl) + size + ", and cannot take " + given);
    }

    /** Returns the GLSL for the value, if it is to be compiled in. */
    Optional<String> literal() {
        if (!constant || type == null) {
            return Optional.empty();
        }
        // The declared type's constructor is put round it, and keeps an integer's bits.
        return Optional.of(
                type.kind == Kind.FLOAT
                        ? Numbers.glsl(values[0])
                        : Integer.toUnsignedString((int) (long) values[0]) + "u");
    }

    /** The program must be in use. */
    void apply(Context context, boolean resend, Targets targets, boolean usesStencil) {
        if (type == null) {
            return;
        }
        if (type.kind == Kind.SAMPLER) {
            bind(context, targets, usesStencil);
            if (resend) {
                ints = ints.length == 1 ? ints : new int[1];
                ints[0] = unit;
                type.upload(location, ints);
            }
        } else if (resend || dirty) {
            upload(type);
        }
        dirty = false;
    }

    /** A value that was never set is sent as zeros, since a pass that shares the program may have set it. */
    private void upload(UniformType type) {
        if (values.length == 0 && initialised) {
            return;
        }
        int count = values.length > 0 ? values.length : leastLength * type.components;
        if (floats.length != count) {
            floats = new float[count];
            ints = new int[count];
        }
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
            ints[i] = (int) (long) values[i];
        }
        if (type.kind == Kind.FLOAT) {
            type.upload(location, floats);
        } else {
            type.upload(location, ints);
        }
    }

    private void bind(Context context, Targets targets, boolean usesStencil) {
        if (texture == null) {
            throw new IllegalStateException(
                    role + " is a sampler with no texture; call set(\"" + name + "\", texture)");
        }
        Image image = texture.image();
        if (image.lease.isClosed()) {
            throw new IllegalStateException(role + " reads a texture that is closed");
        }
        int target = targets.indexOf(image.gl);
        if (target >= 0) {
            throw new IllegalStateException(role + " reads the texture that '" + targets.name(target)
                    + "' writes; wrap it with PingPong.of, and make the PingPong the target");
        }
        Placement placement = targets.placement();
        Wrap x = usesStencil ? GridLayout.wrap(placement.grid, 0) : Wrap.CLAMP;
        Wrap y = usesStencil ? GridLayout.wrap(placement.grid, 1) : Wrap.CLAMP;
        if (readByStencil) {
            checkStencil(image, placement, x, y);
        }
        image.gl.bind(
                unit,
                sampling == null
                        ? context.sampler(x, y, false)
                        : context.sampler(sampling.wrap, sampling.wrap, sampling.linear));
    }

    private void checkStencil(Image image, Placement placement, Wrap x, Wrap y) {
        Grid grid = placement.grid;
        if (image.gl.width != placement.packing.width() || image.gl.height != placement.packing.height()) {
            throw new IllegalStateException(
                    role + " is " + texture + ", but the stencil reads it on the target's " + grid + " grid");
        }
        if (placement.clashesWith(image.placement)) {
            throw new IllegalStateException(role + " lies on other cells than the target's " + grid
                    + " grid; make both textures from one Grid, or read this one through Solver.Builder.field");
        }
        if (placement.chosen && sampling != null && (sampling.wrap != x || sampling.wrap != y)) {
            throw new IllegalStateException(role + " is sampled with " + sampling + ", which contradicts the grid's "
                    + grid.boundary(0) + " boundary; leave the Sampling out, and choose with Grid.withBoundary");
        }
    }
}
