package org.abubu.cli.internal;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.abubu.internal.spi.support.Names;
import org.abubu.sim.Scenario;

/** Loads a scenario that a user has compiled. */
final class UserClasses {
    private static final Pattern WRONG_NAME = Pattern.compile("(\\S+) \\(wrong name: (\\S+)\\)");

    private UserClasses() {}

    /** The class loader stays open, since the scenario reads its shaders through it. */
    static Scenario load(String name, String classpath) throws IOException {
        ClassPath places = new ClassPath(classpath);
        ClassLoader loader = places.loader(Scenario.class.getClassLoader());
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
            throw new IllegalArgumentException("no class " + name + " in " + classpath + advice(name, places), e);
        } catch (InvocationTargetException | ExceptionInInitializerError e) {
            throw new IllegalArgumentException(name + " could not be made: " + e.getCause(), e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    name + " needs to be a concrete class with a no-argument constructor", e);
        } catch (LinkageError e) {
            throw new IllegalArgumentException(name + " could not be loaded: " + cause(name, e), e);
        }
    }

    private static String advice(String name, ClassPath places) {
        if (name.endsWith(".java") || name.endsWith(".class")) {
            return "; give the name of a compiled class, such as my.pkg.Waves, and not of its file";
        }
        List<String> known = places.classNames();
        if (known.isEmpty()) {
            return "; there are no compiled classes there";
        }
        // A class whose package was left out or mistyped is still found by the last part of its name.
        for (String candidate : known) {
            if (simpleName(candidate).equalsIgnoreCase(simpleName(name))) {
                return "; did you mean '" + candidate + "'?";
            }
        }
        String hint = Names.didYouMean(name, known);
        return hint.isEmpty() ? "; give its full name, with the package" : hint;
    }

    private static String cause(String name, LinkageError error) {
        Matcher wrong = WRONG_NAME.matcher(String.valueOf(error.getMessage()));
        if (!wrong.matches()) {
            return error.toString();
        }
        // Java versions differ in which of the two names comes first.
        String first = wrong.group(1).replace('/', '.');
        return "its full name is " + (first.equals(name) ? wrong.group(2).replace('/', '.') : first)
                + ", and --classpath is the folder above those of its package";
    }

    /** Returns a class's name without its package and its outer classes. */
    static String simpleName(String name) {
        return name.replaceFirst(".*[.$]", "");
    }
}
