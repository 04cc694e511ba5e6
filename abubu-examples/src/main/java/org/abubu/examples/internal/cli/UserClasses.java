package org.abubu.examples.internal.cli;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.abubu.sim.Scenario;

/** Loads a scenario that a user has compiled. */
final class UserClasses {
    private UserClasses() {}

    /** The class loader stays open, since the scenario reads its shaders through it. */
    static Scenario load(String name, String classpath) throws IOException {
        List<URL> places = new ArrayList<>();
        for (String entry : classpath.split(File.pathSeparator, -1)) {
            if (!Files.exists(Path.of(entry))) {
                throw new IOException("--classpath: no such file or folder: " + entry);
            }
            places.add(Path.of(entry).toUri().toURL());
        }
        ClassLoader loader = new URLClassLoader(places.toArray(URL[]::new), Scenario.class.getClassLoader());
        try {
            Class<?> type = Class.forName(name, true, loader);
            if (!Scenario.class.isAssignableFrom(type)) {
                throw new IllegalArgumentException(name + " does not implement " + Scenario.class.getName());
            }
            Constructor<? extends Scenario> constructor =
                    type.asSubclass(Scenario.class).getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException(
                    "no class " + name + " in " + classpath + "; give its full name, with the package", e);
        } catch (InvocationTargetException | ExceptionInInitializerError e) {
            throw new IllegalArgumentException(name + " could not be made: " + e.getCause(), e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    name + " needs to be a concrete class with a no-argument constructor", e);
        } catch (LinkageError e) {
            throw new IllegalArgumentException(name + " could not be loaded: " + e, e);
        }
    }
}
