package org.abubu.internal.access;

import java.util.concurrent.atomic.AtomicReference;
import org.abubu.internal.field.FieldStore;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.grid.GridData;
import org.abubu.internal.resource.Scope;
import org.abubu.internal.resource.TextureMemory;

/**
 * Converts between the public objects of {@code org.abubu} and their internal state. The type parameters stand for
 * {@code Gpu}, {@code Texture}, {@code Grid}, {@code Field}, {@code Shader} and {@code StorageBuffer}.
 */
public interface CoreAccess<G, T, R, F, S, B> {
    /** Set when the class {@code Gpu} is initialised. */
    AtomicReference<CoreAccess<?, ?, ?, ?, ?, ?>> INSTALLED = new AtomicReference<>();

    Scope scope(G gpu);

    TextureMemory memory(T texture);

    GridData data(R grid);

    FieldStore store(F field);

    /** As {@link #store}, with a computed field brought up to date. */
    FieldStore freshStore(F field);

    R grid(GridData data);

    F field(FieldStore store);

    S shader(ShaderSource source);

    ShaderSource source(S shader);

    T twin(B buffer);

    T floats(G gpu, TextureMemory memory);

    void requireCompute(G gpu, String user);
}
