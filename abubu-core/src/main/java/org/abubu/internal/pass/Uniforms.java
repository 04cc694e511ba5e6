package org.abubu.internal.pass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.GlProgram;
import org.abubu.internal.gl.UniformType;
import org.abubu.internal.glsl.ComputeSource;
import org.abubu.internal.glsl.GlobalVariables;
import org.abubu.internal.glsl.GlobalVariables.Variable;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.spi.support.Motion;
import org.abubu.internal.spi.support.Motions;
import org.abubu.internal.spi.support.Names;
import org.abubu.internal.stencil.BoundaryCode;

/** The uniforms of a pass by name: both the declared uniforms and the uniforms that the driver reports. */
public final class Uniforms {
    final String shader;
    final Motions motions;
    BoundaryCode boundaries = BoundaryCode.NONE;
    boolean constantsChanged;

    private final ShaderSource vertex;
    private final ShaderSource fragment;
    private final Set<String> readByStencil;
    private final Map<String, Uniform> byName = new LinkedHashMap<>();
    private Uniform[] active = new Uniform[0];

    private final List<Uniform> followed = new ArrayList<>();
    private final Set<String> warned = new HashSet<>();
    private boolean unchecked;

    Uniforms(ShaderSource vertex, ShaderSource fragment, Set<String> readByStencil, Motions motions) {
        this.motions = motions;
        this.vertex = vertex;
        this.fragment = fragment;
        this.readByStencil = readByStencil;
        shader = fragment.name();
        for (ShaderSource source : List.of(vertex, fragment)) {
            for (Variable variable : source.declared("uniform")) {
                getOrAdd(variable.name()).declare(variable);
            }
        }
    }

    /** Returns the uniform, and registers it if the name is new. */
    Uniform getOrAdd(String name) {
        return byName.computeIfAbsent(name, unused -> new Uniform(this, name, readByStencil.contains(name)));
    }

    /** Notes samplers that are read by operators whose sides come from the grid alone. */
    void followGrid(Collection<String> samplers) {
        samplers.stream().map(byName::get).filter(Objects::nonNull).forEach(uniform -> uniform.followsGrid = true);
    }

    /** Starts to count the changes of a uniform that was set as a constant. */
    Motion follow(Uniform uniform) {
        followed.add(uniform);
        return motions.of(shader.replaceFirst(".*[/\\\\]", "") + ": " + uniform.name);
    }

    /** Turns constants that change often into uniforms, and back when they rest. */
    void chooseForms() {
        for (int i = 0; i < followed.size(); i++) {
            followed.get(i).chooseForm();
        }
    }

    Uniform get(String name) {
        Uniform uniform = byName.get(name);
        if (uniform != null) {
            return uniform;
        }
        String[] words = name.replaceFirst("\\W+$", "").split("\\W+", -1);
        Uniform whole = words.length > 1 ? byName.get(words[0]) : null;
        if (whole != null && whole.isNumeric()) {
            throw new IllegalArgumentException(shader + ": set '" + words[0] + "' as a whole, not '" + name + "'");
        }
        if (whole != null && whole.admits(words[1])) {
            String last = words[words.length - 1];
            if (last.matches("\\d+") || vertex.mentions(last) || fragment.mentions(last)) {
                return getOrAdd(name); // A member or an element that was optimised away.
            }
        }
        List<String> known = byName.keySet().stream()
                .filter(key -> !key.startsWith("abubu_"))
                .toList();
        throw new IllegalArgumentException(shader + ": " + Names.unknown("uniform", name, known));
    }

    /** Returns whether the shader has a number of this name that nobody has set. */
    public boolean awaits(String name) {
        Uniform uniform = byName.get(name);
        return uniform != null && uniform.isNumeric() && !uniform.isSet();
    }

    /** Returns whether the present program reads a uniform. */
    boolean isActive(String name) {
        return Arrays.stream(active).anyMatch(uniform -> uniform.name.equals(name));
    }

    Map<String, String> constants() {
        Map<String, String> literals = new LinkedHashMap<>();
        byName.forEach((name, uniform) -> literals.compute(name, (unused, old) -> uniform.literal()));
        return literals;
    }

    void adopt(GlProgram program, int maxSamplers) {
        List<Uniform> found = new ArrayList<>();
        int units = 0;
        for (GlProgram.Active reported : program.uniforms()) {
            String name = ShaderSource.userText(reported.name());
            UniformType type = reported.type();
            if (name.equals("abubu_cutShort")
                    || name.equals("abubu_two")
                    || (reported.image() && ComputeSource.isCompute(fragment))) {
                continue;
            }
            if (type == null || reported.location() < 0) {
                throw new IllegalArgumentException(
                        shader + ": uniform '" + name + "' cannot be supplied; a solver takes"
                                + " numbers, vectors, matrices, sampler2D and usampler2D, outside uniform blocks");
            }
            if (type.kind != UniformType.Kind.SAMPLER) {
                int length = reported.array() ? reported.size() : GlobalVariables.SCALAR;
                found.add(getOrAdd(name).locate(type, length, reported.location(), 0));
                continue;
            }
            for (int i = 0; i < reported.size(); i++) {
                String index = reported.array() ? "[" + i + "]" : "";
                int location = program.location(reported.name() + index);
                found.add(getOrAdd(name + index).locate(type, GlobalVariables.SCALAR, location, units++));
            }
        }
        if (units > maxSamplers) {
            throw new IllegalArgumentException(
                    shader + ": reads " + units + " textures, but the device allows " + maxSamplers);
        }
        active = found.toArray(Uniform[]::new);
        constantsChanged = false;
        unchecked = true;
    }

    /** Sends what has changed, or everything if the program does not hold these values, and binds the textures. */
    void apply(Context context, boolean all, PassTargets targets, boolean usesStencil) {
        for (Uniform uniform : active) {
            uniform.apply(context, all, targets, usesStencil);
        }
        if (unchecked) {
            unchecked = false;
            warnOfUnset();
        }
    }

    /** A new constant may bring in code that reads other uniforms, so each program is checked. */
    private void warnOfUnset() {
        List<String> unset = Arrays.stream(active)
                .filter(uniform -> !uniform.isSet() && !uniform.initialised)
                .map(uniform -> uniform.name)
                .toList();
        if (warned.addAll(unset)) {
            System.getLogger("org.abubu")
                    .log(System.Logger.Level.WARNING, shader + ": uniforms that were never set are 0: " + unset);
        }
    }
}
