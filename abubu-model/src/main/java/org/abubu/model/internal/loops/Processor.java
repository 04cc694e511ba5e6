package org.abubu.model.internal.loops;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What this processor and this JVM offer to the loops. */
public final class Processor {
    private static final String MODULE = "jdk.incubator.vector";

    /** What a program must be started with, to get vector loops. */
    public static final String VECTOR_OPTION = "--add-modules " + MODULE;

    /** Every count of cells that a vector loop is given must be a multiple of this. */
    public static final int MOST_LANES = 16;

    /** Read on first use, since asking the JVM takes some 20 ms. */
    private static final class Options {
        static final boolean FUSES = option("UseFMA").equals("true");

        /** Without the optimising compiler, every vector is an object on the heap. */
        static final boolean VECTORISES = option("TieredStopAtLevel").equals("4")
                && option("MaxVectorSize").matches("16|32|64");

        private static String option(String name) {
            try {
                return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                        .getVMOption(name)
                        .getValue();
            } catch (IllegalArgumentException
                    | LinkageError e) { // Not HotSpot, or a runtime image without jdk.management.
                return "";
            }
        }
    }

    private Processor() {}

    /** Without the instruction, {@link Math#fma} is a thousand times slower than a product and a sum. */
    static boolean fusesMultiplyAdd() {
        return Options.FUSES;
    }

    /** Whether the JVM was started with the vector module, or with the right to load it. */
    public static boolean hasVectorModule() {
        return isModuleLoaded()
                || Object.class.getModule().isExported("jdk.internal.module", Processor.class.getModule());
    }

    /** Whether vector loops will run. */
    public static boolean hasVectors() {
        return hasVectorModule() && Options.VECTORISES;
    }

    private static boolean isModuleLoaded() {
        return ModuleLayer.boot().findModule(MODULE).isPresent();
    }

    /**
     * The launchers do not pass {@link #VECTOR_OPTION}, which slows every start and prints a warning. They let us load
     * the module as the JVM loads its own optional ones, once a run is long enough to need it.
     */
    static void loadVectorModule() throws ReflectiveOperationException {
        if (!isModuleLoaded()) {
            // Nobody else uses the module then, and without its checks of indices HotSpot compiles a loop in two thirds
            // of the time.
            System.setProperty(MODULE + ".VECTOR_ACCESS_OOB_CHECK", "0");
            Object loaded = Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
            Processor.class
                    .getModule()
                    .addReads((Module) loaded); // On the module path, we read only what was there at the start.
        }
    }
}
