package org.abubu.internal.spi;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.abubu.Field;
import org.abubu.Float32Texture;
import org.abubu.Gpu;
import org.abubu.Grid;
import org.abubu.Shader;
import org.abubu.StorageBuffer;
import org.abubu.Texture;
import org.abubu.Window;
import org.abubu.internal.access.CoreAccess;
import org.abubu.internal.field.FieldFiles;
import org.abubu.internal.field.HostStore;
import org.abubu.internal.field.SavedContents;
import org.abubu.internal.field.TextureStore;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.io.Png;
import org.abubu.internal.io.Vti;
import org.abubu.internal.io.VtiArray;
import org.abubu.internal.pass.RenderPass;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.Resource;
import org.abubu.internal.spi.grid.Cells;
import org.abubu.internal.spi.grid.FibreWeights;
import org.abubu.internal.spi.grid.Lattice;
import org.abubu.internal.spi.grid.MediumWeights;
import org.abubu.internal.spi.grid.WallNormals;
import org.abubu.internal.spi.support.CellValues;
import org.abubu.internal.spi.support.StepClock;

/** What the library's other packages and modules need from {@code org.abubu} beyond its public API. */
public final class Core {
    static final CoreAccess<Gpu, Texture, Grid, Field, Shader, StorageBuffer> ACCESS = access();

    private Core() {}

    @SuppressWarnings("unchecked") // CoreAccessor is the only implementation.
    private static CoreAccess<Gpu, Texture, Grid, Field, Shader, StorageBuffer> access() {
        Gpu.builder(); // Initialises Gpu, which installs the implementation. No device is opened.
        return (CoreAccess<Gpu, Texture, Grid, Field, Shader, StorageBuffer>)
                Objects.requireNonNull(CoreAccess.INSTALLED.get());
    }

    /** Moves the textures and fields that were made from {@code from}, not an equal grid, to a grid of its size. */
    public static void exchangeGrid(Gpu scope, Grid from, Grid to) {
        ACCESS.scope(scope).check();
        for (Placement placement : ACCESS.scope(scope).find(Placement.class)) {
            if (placement.grid == ACCESS.data(from)) {
                placement.grid = ACCESS.data(to);
            }
        }
    }

    /** Gives a constant to each solver of a scope that has an unset uniform of this name; returns whether any did. */
    public static boolean offerConstant(Gpu scope, String name, double value) {
        boolean taken = false;
        for (RenderPass pass : ACCESS.scope(scope).find(RenderPass.class)) {
            if (pass.uniforms.awaits(name)) {
                pass.uniform(name).set(new double[] {value}, 1, true);
                taken = true;
            }
        }
        return taken;
    }

    /** Makes the solvers that are built in a scope from now on follow a run's clock. */
    public static void follow(Gpu scope, StepClock clock) {
        ACCESS.scope(scope).clock = clock;
    }

    /** Makes a context keep up to {@code most} unused programs, so that equal programs need no compiling. */
    public static void keepPrograms(Gpu gpu, int most) {
        ACCESS.scope(gpu).check();
        ACCESS.scope(gpu).shared.keepPrograms(most);
    }

    /** Returns the files on disk behind the solvers of a scope. */
    public static Set<Path> shaderFiles(Gpu scope) {
        Set<Path> files = new TreeSet<>();
        ACCESS.scope(scope).find(RenderPass.class).forEach(pass -> files.addAll(pass.files()));
        return files;
    }

    /** Views a four-channel texture of ⌈nx / 4⌉ × ny as a field, with cell x in lane x % 4 of texel x / 4. */
    public static Field packedField(Float32Texture texture, Grid grid) {
        return ACCESS.field(TextureStore.packed(ACCESS.memory(texture), ACCESS.data(grid)));
    }

    /** Returns a field on the host that reads and writes through an object in place of an array. */
    public static Field hostField(Gpu gpu, Grid grid, CellValues values) {
        return ACCESS.field(new HostStore(ACCESS.scope(gpu), new Placement(ACCESS.data(grid), true), null, values));
    }

    /** Returns the values of a field that is on the host. Those of a computed field are current only until the next step. */
    public static CellValues hostValues(Field field) {
        return ((HostStore) ACCESS.freshStore(field)).values;
    }

    /** Returns an action that sets some cells of a writable field to a value, and never waits for the device. */
    public static DoubleConsumer regionSetter(Field field, BitSet cells) {
        return ACCESS.store(field).regionSetter(cells);
    }

    /** Returns a field as an array of a VTK image. It is read when the image is written. */
    public static VtiArray vtiArray(String name, Field field) {
        return FieldFiles.vtiArray(name, holdsDoubles(field), () -> ACCESS.freshStore(field));
    }

    public static Vti compressedVti(Grid grid) {
        return new Vti(ACCESS.data(grid), true);
    }

    public static boolean holdsDoubles(Field field) {
        return ACCESS.store(field).holdsDoubles();
    }

    /** Returns whether the user asked for a particular device, or for a graphics card. */
    public static boolean isDeviceNamed(Gpu gpu) {
        return ACCESS.scope(gpu).shared.named;
    }

    /** Returns how many cores the CPU back end takes, unless the user names a number. */
    public static int cores(Gpu gpu) {
        return ACCESS.scope(gpu).shared.cores;
    }

    public static void setCores(Gpu gpu, int cores) {
        ACCESS.scope(gpu).shared.cores = cores;
    }

    /** Returns a grid with a spacing that the user has not chosen. It counts as assumed until another is given. */
    public static Grid withAssumedSpacing(Grid grid, double spacing) {
        GridData data = ACCESS.data(grid.withSpacing(spacing));
        GridData.Position assumed = new GridData.Position(spacing, true, data.position.origin());
        return ACCESS.grid(new GridData(data.cells, data.fibres, data.tags, assumed, data.edges));
    }

    public static boolean isSpacingAssumed(Grid grid) {
        return ACCESS.data(grid).position.assumed();
    }

    public static boolean isStencilNamed(Grid grid) {
        return ACCESS.data(grid).edges.stencilNamed();
    }

    /** Returns the cells inside a grid's mask, for work whose cost should not grow with the box. */
    public static Cells cells(Grid grid) {
        return ACCESS.data(grid).cells;
    }

    public static Lattice lattice(Grid grid) {
        return ACCESS.data(grid).lattice;
    }

    /** Returns the weights of diffusion along the fibres of a grid that has some. */
    public static FibreWeights fibreWeights(Grid grid) {
        return new FibreWeights(ACCESS.data(grid).lattice, Objects.requireNonNull(ACCESS.data(grid).fibres));
    }

    public static WallNormals wallNormals(Grid grid) {
        return new WallNormals(ACCESS.data(grid).lattice);
    }

    /**
     * Returns the weights of diffusion on a grid, with coefficients for each cell by its rank.
     *
     * @param wide whether a volume has the 19-point Laplacian, and the stencil leans with the fibres
     */
    public static MediumWeights mediumWeights(Grid grid, double[] along, double[] across, boolean wide) {
        GridData data = ACCESS.data(grid);
        return new MediumWeights(
                data.lattice,
                data.fibres,
                grid.dimensions() == 2 ? data.edges.ninePoint() : wide,
                wide && data.fibres != null,
                along,
                across);
    }

    /** Returns whether a grid has a fibre for each cell, rather than one for all or none. */
    public static boolean fibresVary(Grid grid) {
        return ACCESS.data(grid).fibresVary();
    }

    /** Returns whether a texture's channels are unsigned integers. */
    public static boolean holdsIntegers(Texture texture) {
        return ACCESS.memory(texture).gl.format.unsigned();
    }

    /** Returns the bits of any texture, in the order of its own {@code read}. */
    public static int[] readWords(Texture texture) {
        return ACCESS.memory(texture).readWords();
    }

    /** Encodes 0xAARRGGBB pixels, whose bottom row is first. */
    public static void writePng(OutputStream out, int[] pixels, int width, int height) throws IOException {
        Png.write(out, (y, row) -> System.arraycopy(pixels, y * width, row, 0, width), width, height, "");
    }

    /** Undoes {@link #readWords}. */
    public static void writeWords(Texture texture, int[] words) {
        ACCESS.memory(texture).enter().write(0, texture.height(), words);
    }

    /** Keeps a compressed copy of textures, arrays and fields' storage, and returns the action that restores them. */
    public static Runnable saveContents(List<Texture> textures, List<double[]> arrays, List<Field> fields) {
        return new SavedContents(
                textures.stream().map(ACCESS::memory).toList(),
                arrays,
                fields.stream().map(ACCESS::store).toList());
    }

    /** Returns a texture that always has the words of a buffer, and whose writes reach the buffer. */
    public static Texture textureOf(StorageBuffer buffer) {
        return ACCESS.twin(buffer);
    }

    /** Throws a {@code GpuUnavailableException} that names the user, unless the device has compute shaders. */
    public static void requireCompute(Gpu gpu, String user) {
        ACCESS.requireCompute(gpu, user);
    }

    /** Returns a shader of src-shaders/core/internal. */
    public static Shader libraryShader(String name) {
        return ACCESS.shader(ShaderSource.library(name));
    }

    /** Checks the thread and makes the context current, for code that calls OpenGL itself. */
    public static void makeCurrent(Gpu gpu) {
        ACCESS.scope(gpu).enter();
    }

    /** Throws a {@code DeviceFailureException} if the Gpu has lost its contents. This opens no device. */
    public static void checkDevice(Gpu gpu) {
        ACCESS.scope(gpu).check();
        ACCESS.scope(gpu).shared.checkDevice();
    }

    /** Returns whether a Gpu that opens its device on demand has done so. */
    public static boolean hasOpened(Gpu gpu) {
        return ACCESS.scope(gpu).shared.isOpen();
    }

    /** Names what computes a run with these fields, of which the first is its state. This opens no device. */
    public static String deviceOf(Gpu gpu, Stream<Field> fields) {
        boolean onHost = fields.limit(1).anyMatch(Field::isOnHost);
        return onHost || !ACCESS.scope(gpu).shared.isOpen() ? "the CPU" : gpu.renderer();
    }

    /** Returns whether the Gpu has been found to have lost its contents. */
    public static boolean hasFailed(Gpu gpu) {
        return ACCESS.scope(gpu).shared.hasFailed();
    }

    /** Throws, naming the texture by its role, if it is closed or belongs to another context. */
    public static void checkUsable(Gpu gpu, Texture texture, String role) {
        ACCESS.memory(texture).resource.checkUsableOn(ACCESS.scope(gpu), role);
    }

    /** Must precede each blit or read of code that calls OpenGL itself. */
    public static void awaitDraws(Gpu gpu) {
        ACCESS.scope(gpu).enter().awaitDraws();
    }

    /** Must follow each draw or blit of code that calls OpenGL itself. */
    public static void drew(Gpu gpu) {
        ACCESS.scope(gpu).enter().drew();
    }

    /** Returns OpenGL's name for a texture, and makes its context current. A PingPong's changes with each swap. */
    public static int textureId(Texture texture) {
        return ACCESS.memory(texture).enter().id;
    }

    /** Returns GLFW's handle for a window. */
    public static long windowHandle(Window window) {
        return ACCESS.scope(window.gpu()).enter().device.window().handle;
    }

    /** Runs {@code free} once, with the context current, when the Gpu or the returned handle is closed. */
    public static AutoCloseable onClose(Gpu gpu, Runnable free) {
        return new Resource(ACCESS.scope(gpu), "resource", free, free)::close;
    }
}
