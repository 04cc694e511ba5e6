package org.abubu;

import java.util.Map;
import org.abubu.internal.access.CoreAccess;
import org.abubu.internal.field.FieldStore;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.resource.Scope;
import org.abubu.internal.resource.TextureMemory;

/** Lets the library's other modules reach the internal state of this package's objects. */
final class CoreAccessor implements CoreAccess<Gpu, Texture, Grid, Field, Shader, StorageBuffer> {
    @Override
    public Scope scope(Gpu gpu) {
        return gpu.scope;
    }

    @Override
    public TextureMemory memory(Texture texture) {
        return texture.memory;
    }

    @Override
    public GridData data(Grid grid) {
        return grid.data;
    }

    @Override
    public FieldStore store(Field field) {
        return field.store;
    }

    @Override
    public FieldStore freshStore(Field field) {
        return field.fresh();
    }

    @Override
    public Grid grid(GridData data) {
        return new Grid(data);
    }

    @Override
    public Field field(FieldStore store) {
        return new Field(store, null);
    }

    @Override
    public Shader shader(ShaderSource source) {
        return new Shader(source, Map.of());
    }

    @Override
    public ShaderSource source(Shader shader) {
        return shader.source();
    }

    @Override
    public Texture twin(StorageBuffer buffer) {
        return new Uint32Texture(buffer.gpu, buffer.memory.twin());
    }

    @Override
    public Texture floats(Gpu gpu, TextureMemory memory) {
        return new Float32Texture(gpu, memory);
    }

    @Override
    public void requireCompute(Gpu gpu, String user) {
        gpu.requireCompute(user);
    }
}
