package org.abubu;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.Draw;
import org.abubu.internal.gl.LoopGuard;
import org.abubu.internal.gl.Program;
import org.abubu.internal.glsl.Source;
import org.abubu.internal.spi.grid.Table;
import org.jspecify.annotations.Nullable;

/** The working of a Solver: keeps its program in step with its constants and grids, and draws. */
final class Pass {
    private static final Pattern STENCIL = Pattern.compile("#define ABUBU_STENCIL\\b");
    private static final Pattern STENCIL_READ =
            Pattern.compile("\\b(?:here|nearby|laplacian|diffuse) *\\( *(\\w+) *[,)]");
    private static final Pattern DISCARD = Pattern.compile("\\bdiscard\\b");

    final Uniforms uniforms;
    final Targets targets;

    private final Gpu gpu;
    private final Source vertex;
    private final Source fragment;
    private final FieldInput[] fields;
    private final Draw.Shape shape;
    private final Draw.Mix mix;
    private final int channels;
    private final boolean usesStencil;
    private final boolean covers;
    private final boolean leavesTexels;
    private final @Nullable LoopGuard guard;

    private final List<Table> tables = new ArrayList<>();

    private Program program;
    private Grid grid;
    private int vertexCount;

    Pass(Solver.Builder spec) {
        gpu = spec.gpu;
        Context context = gpu.enter();
        vertex = spec.vertexShader.source();
        fragment = spec.fragmentShader.source();
        shape = spec.shape;
        mix = spec.mix;
        channels = spec.channels;
        vertexCount = shape == Draw.Shape.QUAD ? 4 : -1;
        usesStencil = !fragment.find(STENCIL).isEmpty();
        covers = spec.vertexShader == Shader.library("default.vert") && shape == Draw.Shape.QUAD;
        leavesTexels =
                !covers || mix != Draw.Mix.REPLACE || !fragment.find(DISCARD).isEmpty();
        targets = new Targets(context, fragment, spec.targets, mix != Draw.Mix.REPLACE);
        fields = spec.fields.entrySet().stream()
                .map(entry -> new FieldInput(entry.getKey(), entry.getValue()))
                .toArray(FieldInput[]::new);
        uniforms = new Uniforms(vertex, fragment, usesStencil ? fragment.find(STENCIL_READ) : Set.of());
        grid = targets.placement().grid;
        program = link(context);
        try {
            checkAttributes();
            adopt(context);
        } catch (RuntimeException e) {
            program.release();
            tables.forEach(gpu.tables::release);
            throw e;
        }
        guard = Linker.guards(context, vertex, fragment) ? new LoopGuard(context, fragment.name()) : null;
    }

    private Program link(Context context) {
        Map<String, String> constants = uniforms.constants();
        Source complete = fragment.fold(constants);
        if (usesStencil) {
            complete = complete.define(GridLayout.macros(targets.placement().grid));
        }
        for (FieldInput field : fields) {
            complete = field.appendTo(complete, usesStencil ? targets.placement().grid : null);
        }
        return Linker.link(context, vertex.fold(constants), complete);
    }

    private void adopt(Context context) {
        targets.adopt(program);
        uniforms.adopt(program, context.maxSamplers);
        grid = targets.placement().grid;
        Map<String, Table> offered = new HashMap<>(usesStencil ? GridLayout.tables(grid) : Map.of());
        for (FieldInput field : fields) {
            field.adopt(uniforms, offered);
        }
        // The old tables are let go last, so that a recompilation keeps those that it still needs.
        int old = tables.size();
        offered.forEach((name, table) -> {
            if (uniforms.isActive(name)) {
                Uint32Texture texture = gpu.tables.acquire(table);
                tables.add(table);
                uniforms.internal(name).set(gpu, texture, null);
            }
        });
        tables.subList(0, old).forEach(gpu.tables::release);
        tables.subList(0, old).clear();
    }

    private void checkAttributes() {
        for (String name : program.attributes()) {
            if (shape != Draw.Shape.QUAD || !name.equals("position")) {
                throw new IllegalArgumentException(vertex.name() + ": nothing supplies the attribute '" + name + "'; "
                        + (shape == Draw.Shape.QUAD ? "only 'position' is given" : "primitives use gl_VertexID alone"));
            }
        }
    }

    void setVertexCount(int count) {
        if (shape == Draw.Shape.QUAD) {
            throw new IllegalStateException(fragment.name() + ": a vertex count needs a primitive in the builder");
        }
        if (count < 0) {
            throw new IllegalArgumentException("the vertex count cannot be " + count);
        }
        vertexCount = count;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing masks in each pass would be slow.
    void draw() {
        if (vertexCount < 0) {
            throw new IllegalStateException(fragment.name() + ": call setVertexCount before rendering primitives");
        }
        targets.checkOpen();
        boolean stale = uniforms.constantsChanged || (usesStencil && grid != targets.placement().grid);
        for (FieldInput field : fields) {
            stale |= field.refresh(gpu);
        }
        Context context = gpu.enter();
        if (stale) {
            Program previous = program;
            program = link(context);
            previous.release();
            adopt(context);
        }
        if (leavesTexels) {
            targets.copyForward();
        }
        uniforms.apply(context, !program.use(this), targets, usesStencil);
        if (guard != null) {
            guard.beforeDraw();
        }
        targets.bind();
        if (covers) {
            Draw.cover(context, targets.first().width(), targets.first().height(), mix, channels);
        } else {
            Draw.run(context, shape, vertexCount, mix, channels);
        }
    }

    Set<Path> files() {
        Set<Path> files = new HashSet<>(vertex.files());
        files.addAll(fragment.files());
        return files;
    }

    void free() {
        targets.free();
        tables.forEach(gpu.tables::release);
        program.release();
        if (guard != null) {
            guard.delete();
        }
    }
}
