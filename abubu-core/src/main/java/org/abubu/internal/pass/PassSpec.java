package org.abubu.internal.pass;

import java.util.LinkedHashMap;
import java.util.Map;
import org.abubu.internal.gl.Draw;
import org.abubu.internal.gl.GlTexture;
import org.abubu.internal.glsl.ComputeSource;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.resource.BackBuffer;
import org.abubu.internal.resource.Placement;
import org.abubu.internal.resource.Scope;
import org.abubu.internal.resource.TextureMemory;
import org.abubu.internal.stencil.BoundaryCode;
import org.jspecify.annotations.Nullable;

/** What stays fixed for the life of a {@link RenderPass}. */
public final class PassSpec {
    static final ShaderSource DEFAULT_VERTEX = ShaderSource.library("default.vert");

    /** A texture that a pass writes. With a back buffer, the pass writes that and then swaps the two. */
    record Target(
            String name, TextureMemory memory, @Nullable BackBuffer back) {
        GlTexture written() {
            return back != null ? back.gl : memory.gl;
        }
    }

    public ShaderSource vertex = DEFAULT_VERTEX;
    public Draw.Topology topology = Draw.Topology.QUAD;
    public Draw.Mix mix = Draw.Mix.REPLACE;

    public BoundaryCode boundaries = BoundaryCode.NONE;

    /** Has a bit for each channel that is written. */
    public int channels = 0b1111;

    /** The grid of the stencil in a compute shader that has no target. */
    public @Nullable Placement placement;

    final Scope scope;
    final ShaderSource fragment;
    final Map<String, Target> targets = new LinkedHashMap<>();
    final Map<String, FieldInput.Layout> fields = new LinkedHashMap<>();

    public PassSpec(Scope scope, ShaderSource fragment) {
        this.scope = scope;
        this.fragment = fragment;
    }

    /** Returns whether the pass needs OpenGL 4.3. */
    public boolean needsCompute() {
        return ComputeSource.needsCompute(fragment) || ComputeSource.needsCompute(vertex);
    }

    public String name() {
        return fragment.name();
    }

    public PassSpec target(String output, TextureMemory memory, @Nullable BackBuffer back) {
        memory.resource.checkUsableOn(scope, "target '" + output + "'");
        if (targets.putIfAbsent(output, new Target(output, memory, back)) != null) {
            throw new IllegalArgumentException("output '" + output + "' already has a target");
        }
        return this;
    }

    public PassSpec field(String name, FieldInput.Layout field) {
        field.resource().checkUsableOn(scope, "field '" + name + "'");
        if (fields.putIfAbsent(name, field) != null) {
            throw new IllegalArgumentException("field '" + name + "' is given twice");
        }
        return this;
    }
}
