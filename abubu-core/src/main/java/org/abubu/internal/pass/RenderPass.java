package org.abubu.internal.pass;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.abubu.internal.gl.ComputeCalls;
import org.abubu.internal.gl.ComputeLimits;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.Draw;
import org.abubu.internal.gl.GlProgram;
import org.abubu.internal.gl.LoopGuard;
import org.abubu.internal.glsl.ComputeSource;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.glsl.SourceError;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.grid.GridLayout;
import org.abubu.internal.resource.Resource;
import org.abubu.internal.resource.Scope;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.spi.grid.GridTable;
import org.abubu.internal.spi.support.Motions;
import org.abubu.internal.stencil.BoundaryCode;
import org.abubu.internal.stencil.StencilCalls;
import org.jspecify.annotations.Nullable;

/** The state of a {@code Solver}. It links its program again whenever a constant or a grid changes, and draws or dispatches. */
public final class RenderPass {
    private static final Pattern STENCIL = Pattern.compile("#define ABUBU_STENCIL\\b");
    private static final Pattern FETCH = Pattern.compile("sampler|image|buffer");
    private static final Pattern STENCIL_READ =
            Pattern.compile("\\b(?:here|nearby|laplacian|diffuse) *\\( *(\\w+) *[,)]");

    public final Resource resource;
    public final Uniforms uniforms;
    public final StepInputs stepInputs;
    public final PassTargets targets;
    public final Buffers buffers;

    private final Scope scope;
    private final ShaderSource vertex;
    private final ShaderSource fragment;
    private final BoundaryCode boundaries;
    private final FieldInput[] fields;
    private final Draw draw;
    private final boolean isQuad;
    private final boolean vertexFetches;
    private final boolean usesStencil;
    private final boolean covers;
    private final boolean leavesTexels;
    private final @Nullable LoopGuard guard;

    /** Null unless {@link #fragment} is a compute shader. */
    private final @Nullable Dispatch dispatch;

    private final List<GridTable> tables = new ArrayList<>();

    private GlProgram program;
    private GridData grid;
    private int vertexCount;

    /** Outside a simulation, passes count as its steps. */
    private long draws;

    public RenderPass(PassSpec spec) {
        scope = spec.scope;
        Context context = scope.enter();
        vertex = spec.vertex;
        vertexFetches = vertex.contains(FETCH);
        boundaries = spec.boundaries;
        fragment = withBoundaries(spec);
        draw = new Draw(spec.topology, spec.mix, spec.channels);
        isQuad = spec.topology == Draw.Topology.QUAD;
        boolean blends = spec.mix != Draw.Mix.REPLACE;
        vertexCount = isQuad ? 4 : -1;
        usesStencil = fragment.contains(STENCIL);
        covers = vertex == PassSpec.DEFAULT_VERTEX && isQuad;
        ComputeLimits compute = ComputeSource.isCompute(fragment) ? context.compute : null;
        if (compute != null && (!covers || blends)) {
            throw new IllegalArgumentException(
                    fragment.name() + ": a compute shader takes no vertex shader, primitive or blend");
        }
        leavesTexels = compute != null || !covers || blends || fragment.mentions("discard");
        targets = compute != null
                ? new ImageTargets(compute, fragment, spec.targets.values(), spec.placement)
                : new RenderTargets(context, fragment, spec.targets.values(), blends);
        buffers = new Buffers(vertex, fragment);
        Motions motions = scope.clock != null ? scope.clock.motions : new Motions().countedBy(() -> draws);
        uniforms = new Uniforms(vertex, fragment, usesStencil ? fragment.find(STENCIL_READ) : Set.of(), motions);
        uniforms.boundaries = boundaries;
        uniforms.followGrid(boundaries.samplers());
        uniforms.followGrid(StencilCalls.samplersOfOperators(spec.fragment));
        stepInputs = new StepInputs(fragment, uniforms, scope.clock, boundaries.addsTime(spec.fragment));
        dispatch = compute != null ? new Dispatch(compute, fragment, uniforms) : null;
        if (dispatch != null && !spec.targets.isEmpty()) {
            dispatch.setSize(targets.placement.packing.width(), targets.placement.packing.height(), 1);
        } else if (dispatch != null && usesStencil && spec.placement == null && !fragment.mentions("randomUniform")) {
            throw new IllegalArgumentException(
                    fragment.name() + ": the stencil takes its grid from a target, and there is none");
        }
        fields = spec.fields.entrySet().stream()
                .map(entry -> new FieldInput(entry.getKey(), entry.getValue(), uniforms))
                .toArray(FieldInput[]::new);
        grid = targets.placement.grid;
        program = link(context);
        try {
            checkAttributes();
            adopt(context);
        } catch (RuntimeException e) {
            program.release();
            tables.forEach(scope.tables::release);
            scope.shared.checkDevice();
            throw e;
        }
        boolean guarded = Linker.guards(context, vertex) || Linker.guards(context, fragment);
        guard = guarded ? new LoopGuard(context, fragment.name()) : null;
        resource = new Resource(scope, "Solver", this, this::free);
    }

    private static ShaderSource withBoundaries(PassSpec spec) {
        try {
            return spec.boundaries.addTo(spec.fragment);
        } catch (SourceError e) {
            throw spec.scope.shared.shaderFailure.apply(e);
        }
    }

    public Uniform uniform(String name) {
        resource.check();
        stepInputs.follow();
        return uniforms.get(name);
    }

    /** Sets a uniform of one of the library's own passes. */
    public RenderPass set(String name, double... values) {
        uniform(name).set(values, values.length, false);
        return this;
    }

    private GlProgram link(Context context) {
        Map<String, String> constants = uniforms.constants();
        ShaderSource complete = fragment.fold(constants);
        if (dispatch != null && targets.targets.length == 0) {
            complete = complete.define(Map.of("ABUBU_ITEMS", "1"));
        }
        if (usesStencil) {
            boundaries.check(fragment, targets.placement.grid);
            complete = complete.define(GridLayout.macros(targets.placement.grid));
        }
        for (FieldInput field : fields) {
            complete = field.appendTo(complete, usesStencil ? targets.placement.grid : null);
        }
        try {
            return Linker.link(context, vertex.fold(constants), complete);
        } catch (SourceError e) {
            scope.shared.checkDevice();
            throw scope.shared.shaderFailure.apply(e);
        }
    }

    private void adopt(Context context) {
        targets.adopt(program);
        uniforms.adopt(program, context.maxSamplers);
        buffers.adopt(context, program);
        if (dispatch != null) {
            dispatch.adopt(program);
        }
        grid = targets.placement.grid;
        Map<String, GridTable> offered = new HashMap<>(usesStencil ? GridLayout.tables(grid) : Map.of());
        for (FieldInput field : fields) {
            field.adopt(offered);
        }
        // The old tables are released last, so that a recompilation keeps the tables that it still needs.
        int old = tables.size();
        offered.forEach((name, table) -> {
            if (uniforms.isActive(name)) {
                TextureMemory texture = scope.tables.acquire(table);
                tables.add(table);
                uniforms.getOrAdd(name).set(scope, texture, null, false);
            }
        });
        tables.subList(0, old).forEach(scope.tables::release);
        tables.subList(0, old).clear();
    }

    private void checkAttributes() {
        for (String name : dispatch == null ? program.attributes() : List.<String>of()) {
            if (!isQuad || !name.equals("position")) {
                String given = isQuad ? "only 'position' is given" : "primitives use gl_VertexID alone";
                throw new IllegalArgumentException(
                        vertex.name() + ": nothing supplies the attribute '" + name + "'; " + given);
            }
        }
    }

    public void setVertexCount(int count) {
        resource.check();
        if (isQuad) {
            throw new IllegalStateException(fragment.name() + ": a vertex count needs a primitive in the builder");
        }
        if (count < 0) {
            throw new IllegalArgumentException("the vertex count cannot be " + count);
        }
        vertexCount = count;
    }

    public void setWorkSize(int x, int y, int z) {
        resource.check();
        if (dispatch == null) {
            throw new IllegalStateException(
                    fragment.name() + ": a work size needs a compute shader, which declares local_size_x");
        }
        dispatch.setSize(x, y, z);
    }

    /** Queues the pass. The caller then swaps the {@link #targets}. */
    public void draw() {
        resource.check();
        if (vertexCount < 0) {
            throw new IllegalStateException(fragment.name() + ": call setVertexCount before rendering primitives");
        }
        targets.checkOpen();
        stepInputs.beforeDraw();
        uniforms.chooseForms();
        draws++;
        boolean stale = uniforms.constantsChanged || (usesStencil && grid != targets.placement.grid);
        for (FieldInput field : fields) {
            stale |= field.refresh(scope);
        }
        Context context = scope.enter();
        try {
            draw(context, stale);
        } catch (IllegalArgumentException | IllegalStateException e) {
            scope.shared.checkDevice(); // A lost context has no outputs, and no complete framebuffer.
            throw e;
        }
    }

    private void draw(Context context, boolean stale) {
        if (stale) {
            GlProgram previous = program;
            program = link(context);
            previous.release();
            uniforms.motions.compiled();
            adopt(context);
        }
        if (leavesTexels) {
            targets.copyForward();
        }
        if (dispatch != null) {
            dispatch.prepare();
        }
        targets.beforeWrite();
        boolean buffered = buffers.bind();
        uniforms.apply(context, !program.use(this), targets, usesStencil);
        if (guard != null) {
            guard.beforeDraw();
        }
        targets.bind();
        if (dispatch != null) {
            dispatch.run(context);
            return;
        }
        if (covers) {
            draw.cover(context, targets.placement.packing.width(), targets.placement.packing.height());
        } else {
            if (vertexFetches) {
                context.awaitDraws();
            }
            draw.run(context, vertexCount);
        }
        if (buffered) {
            ComputeCalls.showWrites();
        }
    }

    public Set<Path> files() {
        Set<Path> files = new HashSet<>(vertex.files());
        files.addAll(fragment.files());
        return files;
    }

    private void free() {
        targets.free();
        tables.forEach(scope.tables::release);
        program.release();
        if (guard != null) {
            guard.delete();
        }
    }
}
