package org.abubu.internal.pass;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.abubu.internal.gl.ComputeCalls;
import org.abubu.internal.gl.ComputeCalls.Block;
import org.abubu.internal.gl.Context;
import org.abubu.internal.gl.GlProgram;
import org.abubu.internal.glsl.ComputeSource;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.resource.BufferMemory;
import org.abubu.internal.resource.Scope;
import org.abubu.internal.spi.support.Names;

/** The buffer blocks of a pass by name, with the buffers that they were given. */
public final class Buffers {
    private final String shader;
    private final Set<String> declared = new LinkedHashSet<>();
    private final Map<String, BufferMemory> given = new HashMap<>();
    private Block[] active = new Block[0];

    Buffers(ShaderSource vertex, ShaderSource main) {
        shader = main.name();
        declared.addAll(ComputeSource.blocks(vertex));
        declared.addAll(ComputeSource.blocks(main));
    }

    void adopt(Context context, GlProgram program) {
        if (context.compute != null) {
            active = ComputeCalls.bindBlocks(program).toArray(Block[]::new);
            Arrays.stream(active).forEach(block -> declared.add(block.name()));
        }
    }

    public void set(Scope scope, String name, BufferMemory buffer) {
        if (!declared.contains(name)) {
            throw new IllegalArgumentException(shader + ": " + Names.unknown("buffer block", name, declared));
        }
        if (buffer.resource.isClosed() || buffer.resource.scope.shared != scope.shared) {
            buffer.resource.checkUsableOn(scope, role(name));
        }
        for (Block block : active) {
            if (block.name().equals(name)) {
                checkLength(block, buffer.words);
            }
        }
        given.put(name, buffer);
    }

    private void checkLength(Block block, int words) {
        int rest = words - block.fixed();
        if (rest < block.stride() || (block.stride() > 0 && rest % block.stride() != 0)) {
            String elements = "elements of " + block.stride() + " numbers each, with their padding";
            String needed = block.stride() == 0
                    ? block.fixed() + " numbers"
                    : block.fixed() == 0 ? elements : block.fixed() + " numbers and then " + elements;
            throw new IllegalArgumentException(
                    role(block.name()) + " holds " + needed + ", and cannot take a buffer of " + words);
        }
    }

    private String role(String block) {
        return shader + ": buffer block '" + block + "'";
    }

    /** Binds the buffers, and returns whether there are any. */
    boolean bind() {
        for (int i = 0; i < active.length; i++) {
            String name = active[i].name();
            BufferMemory buffer = given.get(name);
            if (buffer == null) {
                throw new IllegalStateException(role(name) + " has no buffer; call set(\"" + name + "\", buffer)");
            }
            if (buffer.resource.isClosed()) {
                throw new IllegalStateException(role(name) + " has a buffer that is closed");
            }
            for (int j = 0; j < i; j++) {
                if (given.get(active[j].name()) == buffer) {
                    throw new IllegalStateException(role(name) + " has the same buffer as '" + active[j].name()
                            + "'; give each block its own, and exchange the two between passes");
                }
            }
            // An open array takes its length from the range. Any other block may be rounded up to a vec4.
            buffer.enter().bind(active[i].binding(), active[i].stride() > 0 ? buffer.words : (buffer.words + 3) & -4);
        }
        return active.length > 0;
    }
}
