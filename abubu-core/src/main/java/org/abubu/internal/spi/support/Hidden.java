package org.abubu.internal.spi.support;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Calls the static methods of a public package's {@code Internals} class. It does so by reflection, so that the public
 * package neither exposes these calls nor depends on the callers. None of it belongs in a step.
 */
public final class Hidden {
    private final Map<String, Method> methods = new HashMap<>();

    public Hidden(String publicPackage) {
        try {
            for (Method method : Class.forName(publicPackage + ".Internals").getDeclaredMethods()) {
                method.setAccessible(true);
                methods.put(method.getName(), method);
            }
        } catch (ClassNotFoundException e) {
            throw new LinkageError("abubu-core is incomplete", e);
        }
    }

    public Object call(String name, Object... arguments) {
        try {
            Object result = Objects.requireNonNull(methods.get(name)).invoke(null, arguments);
            return Objects.requireNonNullElse(result, Void.TYPE);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error failure) {
                throw failure;
            }
            throw new LinkageError(name, e);
        } catch (IllegalAccessException e) {
            throw new LinkageError(name, e);
        }
    }
}
