package org.abubu.internal.spi.support;

import java.io.IOException;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.net.URI;
import java.net.URL;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds resources in the same way on the class path and on the module path. */
public final class Resources {
    private Resources() {}

    /**
     * As {@link Class#getResource} on the class path. In a named module, that method sees no other jar, and hides a
     * package's files from us even though the user has asked us to read them.
     */
    public static @Nullable URL find(Class<?> anchor, String name) throws IOException {
        Module module = anchor.getModule();
        if (module.getLayer() == null || anchor.getClassLoader() == null) {
            return anchor.getResource(name);
        }
        String path = absolute(anchor, name).substring(1);
        ResolvedModule own =
                module.getLayer().configuration().findModule(module.getName()).orElseThrow();
        try (ModuleReader reader = own.reference().open()) {
            Optional<URI> found = reader.find(path);
            return found.isPresent()
                    ? found.get().toURL()
                    : anchor.getClassLoader().getResource(path);
        }
    }

    /** Says that {@link #find} found nothing, and what to do. */
    public static String missing(Class<?> anchor, String name) {
        return "no resource '" + name + "' beside " + anchor.getName()
                + "; copy it to the folder of the compiled class, as Maven does from src/main/resources";
    }

    /** Returns a resource's name from the root, with a leading slash. */
    public static String absolute(Class<?> anchor, String name) {
        return name.startsWith("/")
                ? name
                : ("/" + anchor.getName().replace('.', '/')).replaceFirst("[^/]*$", "") + name;
    }
}
