package org.abubu.internal.pass;

import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.Context.Wrap;
import org.abubu.internal.gl.UniformType;
import org.abubu.internal.gl.UniformType.Kind;
import org.abubu.internal.glsl.GlobalVariables;
import org.abubu.internal.glsl.GlobalVariables.Variable;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.grid.GridLayout;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.Scope;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.support.Motion;
import org.abubu.internal.spi.support.Numbers;
import org.jspecify.annotations.Nullable;

/** One uniform's type and value. The value stays on the host, and so outlives each recompilation. */
public final class Uniform {
    final String name;
    boolean initialised;
    boolean followsGrid;

    private final Uniforms owner;
    private final String role;
    private final boolean readByStencil;

    /** Null if the uniform is optimised away and its declarations give no one type. It then accepts any value. */
    private @Nullable UniformType type;

    private boolean declared;

    private int length = GlobalVariables.SCALAR;
    private int leastLength = 1;
    private int location = -1;
    private int unit;

    private double[] values = new double[0];
    private float[] floats = new float[0];
    private int[] ints = new int[0];
    private boolean wantedConstant;
    private boolean constant;
    private @Nullable Motion motion;
    private boolean dirty;
    private @Nullable TextureMemory texture;
    private @Nullable Wrap wrap;
    private boolean linear;

    Uniform(Uniforms owner, String name, boolean readByStencil) {
        this.owner = owner;
        this.name = name;
        this.readByStencil = readByStencil;
        role = owner.shader + ": uniform '" + name + "'";
    }

    /** Records a declaration. A uniform may have one in each branch of an #if. */
    void declare(Variable variable) {
        UniformType named = UniformType.named(variable.type());
        type = !declared || named == type ? named : null;
        length = !declared || length == variable.length() ? variable.length() : GlobalVariables.UNKNOWN_LENGTH;
        initialised |= variable.initialised();
        declared = true;
    }

    /** Records what the driver reports. An array may be reported as shorter than declared if its end is unused. */
    Uniform locate(UniformType reported, int reportedLength, int location, int unit) {
        type = reported;
        if (reportedLength == GlobalVariables.SCALAR || length == GlobalVariables.SCALAR) {
            length = reportedLength == GlobalVariables.SCALAR ? GlobalVariables.SCALAR : GlobalVariables.UNKNOWN_LENGTH;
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

    /** Returns whether a member's name or an element's index could belong to this uniform. */
    boolean admits(String part) {
        if (!part.matches("\\d{1,9}")) {
            return type == null;
        }
        return length == GlobalVariables.UNKNOWN_LENGTH || Integer.parseInt(part) < length;
    }

    public void checkBoolean() {
        if (type != null && type != UniformType.BOOL) {
            throw misfit("a boolean");
        }
    }

    public void set(double[] given, int count, boolean asConstant) {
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
        boolean folds = asConstant && declared && type != null && length == GlobalVariables.SCALAR;
        wantedConstant = folds;
        if (folds) {
            motion = motion == null ? owner.follow(this) : motion;
            motion.note(values[0]);
        }
        owner.constantsChanged |= constant && changed;
        dirty |= changed;
    }

    /** Decides whether the next pass has the value compiled in. */
    void chooseForm() {
        boolean folds = wantedConstant && motion != null && !motion.isMoving();
        owner.constantsChanged |= folds != constant;
        constant = folds;
    }

    private void checkCount(int count) {
        if (type == null) {
            return;
        }
        boolean fits = length == GlobalVariables.UNKNOWN_LENGTH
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

    /** Sets a sampler. With no {@code wrap} it clamps, or follows the grid's boundary if the shader has the stencil. */
    public void set(Scope scope, TextureMemory texture, @Nullable Wrap wrap, boolean linear) {
        texture.resource.checkUsableOn(scope, role);
        boolean unsigned = texture.gl.format.unsigned();
        UniformType fitting = unsigned ? UniformType.USAMPLER2D : UniformType.SAMPLER2D;
        if (type != null && (type != fitting || length != GlobalVariables.SCALAR)) {
            throw misfit("a texture that is read as one " + fitting.glsl);
        }
        if (unsigned && linear) {
            throw new IllegalArgumentException(role + " holds integers, which cannot be interpolated");
        }
        if (followsGrid) {
            owner.boundaries.checkChannels(owner.shader, name, texture.gl.format.channels);
        }
        this.texture = texture;
        this.wrap = wrap;
        this.linear = linear;
    }

    private IllegalArgumentException misfit(String given) {
        String size = length == GlobalVariables.SCALAR ? "" : "[" + (length > 0 ? length : leastLength) + "]";
        return new IllegalArgumentException(
                role + " is declared " + (type == null ? "float" : type.glsl) + size + ", and cannot take " + given);
    }

    /** Returns the GLSL for the value, or null unless it is to be compiled in. */
    @Nullable
    String literal() {
        if (!constant || type == null) {
            return null;
        }
        // The caller wraps this in the declared type's constructor, which keeps an integer's bits.
        double value = values[0];
        return type.kind == Kind.FLOAT ? Numbers.glsl(value) : Integer.toUnsignedString((int) (long) value) + "u";
    }

    /** The program must be in use. */
    void apply(Context context, boolean resend, PassTargets targets, boolean usesStencil) {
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

    private void bind(Context context, PassTargets targets, boolean usesStencil) {
        if (texture == null) {
            throw new IllegalStateException(
                    role + " is a sampler with no texture; call set(\"" + name + "\", texture)");
        }
        if (texture.resource.isClosed()) {
            throw new IllegalStateException(role + " reads a texture that is closed");
        }
        String target = targets.writerOf(texture.gl);
        if (target != null) {
            throw new IllegalStateException(role + " reads the texture that '" + target
                    + "' writes; wrap it with PingPong.of, and make the PingPong the target");
        }
        Placement placement = targets.placement;
        Wrap x = usesStencil ? GridLayout.wrap(placement.grid, 0) : Wrap.CLAMP;
        Wrap y = usesStencil ? GridLayout.wrap(placement.grid, 1) : Wrap.CLAMP;
        if (readByStencil || followsGrid) {
            checkStencil(texture, placement, x, y);
        }
        texture.gl.bind(unit, wrap == null ? context.sampler(x, y, false) : context.sampler(wrap, wrap, linear));
    }

    private void checkStencil(TextureMemory memory, Placement placement, Wrap x, Wrap y) {
        GridData grid = placement.grid;
        if (memory.gl.width != placement.packing.width() || memory.gl.height != placement.packing.height()) {
            throw new IllegalStateException(
                    role + " is " + memory + ", but the stencil reads it on the target's " + grid + " grid");
        }
        if (placement.clashesWith(memory.placement)) {
            throw new IllegalStateException(role + " lies on other cells than the target's " + grid
                    + " grid; make both textures from one Grid, or read this one through Solver.Builder.field");
        }
        if ((placement.chosen || followsGrid) && wrap != null && (wrap != x || wrap != y)) {
            String sampling = !linear ? wrap.name() : wrap == Wrap.REPEAT ? "LINEAR_REPEAT" : "LINEAR";
            String boundary = grid.lattice.isPeriodic(0) ? "PERIODIC" : grid.lattice.isFixed(0) ? "FIXED" : "NO_FLUX";
            throw new IllegalStateException(role + " is sampled with " + sampling + ", which contradicts the grid's "
                    + boundary + " boundary; leave the Sampling out, and choose with Grid.withBoundary");
        }
    }
}
